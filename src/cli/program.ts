import type { Command } from "commander";
import { MAP_KINDS } from "../site/generators/recipe.js";
import { type Opening, openHelpWith } from "./help.js";

interface CommandEntry {
  readonly name: string;
  readonly description: string;
  readonly argument?: readonly [name: string, description: string];
  readonly opening?: Opening;
  /** Its flags and its action. They need the schema, which takes longer to load than the list of commands to print. */
  readonly load: () => Promise<{ addFlags(command: Command): void }>;
}

const COMMANDS: readonly CommandEntry[] = [
  {
    name: "run",
    description: "What throughput does this fleet reach in continuous time?",
    argument: ["[scenario]", "a YAML or JSON file, or the name of a built-in scenario"],
    opening: {
      examples: [
        ["", "an hour in the built-in warehouse"],
        ["--map site.map --robots 40 --duration 8h --out results", "a shift on your map, with results/report.html"],
        ["site.yaml --max-speed 1.5m/s --json", "a scenario file, with one setting changed"],
      ],
      mostUsed: "--map --robots --duration --cell-size --diameter --max-speed --orders --seed --out --json",
    },
    load: () => import("./commands/run.js"),
  },
  {
    name: "check",
    description: "Can real robots execute this plan from another planner, and how long does it take?",
    argument: ["<plan>", "a paths.txt, SMART, LaCAM, libMultiRobotPlanning or League of Robot Runners plan"],
    opening: {
      examples: [
        ["paths.txt --map site.map --out checked", "the verdict, with checked/report.html"],
        ["paths.txt --map site.map --repair --reorder --paths new.txt", "mend the plan, and write the new one"],
      ],
      mostUsed: "--map --diameter --cell-size --max-speed --repair --reorder --paths --out --json",
    },
    load: () => import("./commands/check.js"),
  },
  {
    name: "plan",
    description: "What does the planner reach in discrete steps, one-shot or lifelong?",
    argument: ["[scenario]", "a YAML or JSON file, a League problem, or the name of a built-in scenario"],
    opening: {
      examples: [
        ["--map site.map --robots 100 --steps 500", "tasks per step"],
        ["--map site.map --scen site.scen --one-shot --paths paths.txt", "one goal each, and write the plan"],
      ],
      mostUsed: "--map --robots --steps --scen --one-shot --model --paths --json",
    },
    load: () => import("./commands/plan.js"),
  },
  {
    name: "compare",
    description: "Which planner or setting wins, with what confidence?",
    argument: ["<experiment>", "a YAML or JSON file with `base` and `vary`, or a built-in one such as fleet-size"],
    opening: {
      examples: [
        ["fleet-size --out results", "the built-in experiment, with its tables and charts"],
        ["experiment.yaml --baseline md-pibt --seeds 10", "your own, measured against one entry"],
      ],
      mostUsed: "--seeds --baseline --mode --jobs --out --json",
    },
    load: () => import("./commands/compare.js"),
  },
  {
    name: "validate",
    description: "Does the fleet meet its requirements on every seed?",
    argument: ["<scenario>", "a YAML or JSON file, or the name of a built-in scenario"],
    opening: {
      examples: [
        ["shift --find-fleet --explain", "the built-in example: its smallest fleet, and what limits it"],
        ["site.yaml --min-throughput 600/h --junit junit.xml", "your site, for CI"],
      ],
      mostUsed: "--robots --seeds --find-fleet --explain --out --junit --json",
    },
    load: () => import("./commands/validate.js"),
  },
  {
    name: "show",
    description: "How was this site read? Draws it with its site checks, and runs nothing.",
    argument: ["[scenario]", "a YAML or JSON file, a map, or the name of a built-in scenario"],
    opening: {
      examples: [
        ["site.yaml", "draw the site in the terminal"],
        ["floor.xlsx --out shown", "draw a map on a page, shown/report.html"],
      ],
    },
    load: () => import("./commands/show.js"),
  },
  {
    name: "serve",
    description: "As run, with the plans coming from an LSMART planner client.",
    argument: ["[scenario]", "a YAML or JSON file, or the name of a built-in scenario"],
    opening: {
      examples: [["--map site.json --robots 100 --profile lsmart", "wait for a planner client on port 8182"]],
      mostUsed: "--map --robots --duration --profile --port --stats --out",
    },
    load: () => import("./commands/serve.js"),
  },
  { name: "worker", description: "Takes runs of a compare from a queue.", load: () => import("./commands/worker.js") },
  {
    name: "map",
    description: "Generates a connected map in the Moving AI format.",
    argument: ["<kind>", `one of ${MAP_KINDS.join(", ")}`],
    opening: {
      examples: [["room --width 64 --height 64 --out rooms.map", "rooms with doors between them"]],
    },
    load: () => import("./commands/map.js"),
  },
];

/** Adds every command to `program`. With `args`, only the commands that are named among them get their flags. */
export async function addCommands(program: Command, args?: readonly string[]): Promise<Command> {
  for (const { name, description, argument, opening, load } of COMMANDS) {
    const command = program.command(name).description(description);
    if (opening) openHelpWith(command, opening);
    if (argument) command.argument(...argument);
    if (argument?.[0].startsWith("<"))
      command.showHelpAfterError(
        `Usage: ddrsim ${name} ${argument[0]} [options], where ${argument[0]} is ${argument[1]}.`,
      );
    if (!args || args.includes(name)) (await load()).addFlags(command);
  }
  return program;
}
