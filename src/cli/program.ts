import type { Command } from "commander";
import { MAP_KINDS } from "../site/generators/recipe.js";

interface CommandEntry {
  readonly name: string;
  readonly description: string;
  readonly argument?: readonly [name: string, description: string];
  /** Its flags and its action. They need the schema, which takes longer to load than the list of commands to print. */
  readonly load: () => Promise<{ addFlags(command: Command): void }>;
}

const COMMANDS: readonly CommandEntry[] = [
  {
    name: "run",
    description: "What throughput does this fleet reach in continuous time?",
    argument: ["[scenario]", "a YAML or JSON file, or the name of a built-in scenario"],
    load: () => import("./commands/run.js"),
  },
  {
    name: "check",
    description: "Can real robots execute this plan from another planner, and how long does it take?",
    argument: ["<plan>", "a paths.txt, SMART, LaCAM, libMultiRobotPlanning or League of Robot Runners plan"],
    load: () => import("./commands/check.js"),
  },
  {
    name: "plan",
    description: "What does the planner reach in discrete steps, one-shot or lifelong?",
    argument: ["[scenario]", "a YAML or JSON file, a League problem, or the name of a built-in scenario"],
    load: () => import("./commands/plan.js"),
  },
  {
    name: "compare",
    description: "Which planner or setting wins, with what confidence?",
    argument: ["<experiment>", "a YAML or JSON file with `base` and `vary`, or a built-in one such as fleet-size"],
    load: () => import("./commands/compare.js"),
  },
  {
    name: "validate",
    description: "Does the fleet meet its requirements on every seed?",
    argument: ["<scenario>", "a YAML or JSON file, or the name of a built-in scenario"],
    load: () => import("./commands/validate.js"),
  },
  {
    name: "show",
    description: "How was this site read? Draws it with its site checks, and runs nothing.",
    argument: ["[scenario]", "a YAML or JSON file, a map, or the name of a built-in scenario"],
    load: () => import("./commands/show.js"),
  },
  {
    name: "serve",
    description: "As run, with the plans coming from an LSMART planner client.",
    argument: ["[scenario]", "a YAML or JSON file, or the name of a built-in scenario"],
    load: () => import("./commands/serve.js"),
  },
  { name: "worker", description: "Takes runs of a compare from a queue.", load: () => import("./commands/worker.js") },
  {
    name: "map",
    description: "Generates a connected map in the Moving AI format.",
    argument: ["<kind>", `one of ${MAP_KINDS.join(", ")}`],
    load: () => import("./commands/map.js"),
  },
];

/** Adds every command to `program`. With `args`, only the commands that are named among them get their flags. */
export async function addCommands(program: Command, args?: readonly string[]): Promise<Command> {
  for (const { name, description, argument, load } of COMMANDS) {
    const command = program.command(name).description(description);
    if (argument) command.argument(...argument);
    if (argument?.[0].startsWith("<"))
      command.showHelpAfterError(
        `Usage: ddrsim ${name} ${argument[0]} [options], where ${argument[0]} is ${argument[1]}.`,
      );
    if (!args || args.includes(name)) (await load()).addFlags(command);
  }
  return program;
}
