// The fixtures are files as a release wrote them, and the flags that it had. Add to them; never change or remake them.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { expect, it } from "vitest";
import { Journal } from "../../src/cli/batch/journal.js";
import { loadExperiment } from "../../src/cli/experiment-file.js";
import { loadJob, scenarioLayer } from "../../src/cli/load.js";
import { addCommands } from "../../src/cli/program.js";
import * as library from "../../src/index.js";
import { resolveSettings } from "../../src/scenario/resolve.js";
import { SETTING_KEYS } from "../../src/scenario/schema.js";
import { buildSetup } from "../../src/scenario/setup.js";
import { ddrsim, scratch } from "../support/cli.js";
import { connectTo, drive, startServer } from "../support/planner-client.js";

const FIXTURES = "test/stored/fixtures";
const text = (name: string) => readFileSync(join(FIXTURES, name), "utf8");
const stored = (name: string) => JSON.parse(text(name));

function copyOfFixtures() {
  const folder = scratch();
  cpSync(FIXTURES, folder, { recursive: true });
  return folder;
}

/** Every field of a value with its type, such as `.timing.wallSeconds: number`. */
function fieldsOf(value: unknown, path = ""): string[] {
  if (value === null) return [];
  if (typeof value !== "object") return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, inner]) =>
    fieldsOf(inner, Array.isArray(value) ? `${path}[]` : `${path}.${key}`),
  );
}

function lacking(promised: string[], value: unknown) {
  const present = new Set(fieldsOf(value));
  return promised.filter((field) => !present.has(field));
}

it("exports what it has promised, and no more", () => {
  expect(Object.keys(library).sort()).toEqual(["InputError", "check", "compare", "plan", "run", "validate"]);
});

it("keeps every flag of every command", async () => {
  const { commands } = await addCommands(new Command());
  for (const [name, flags] of Object.entries<string>(stored("flags.json"))) {
    const present = commands.find((command) => command.name() === name)?.options.map(({ long }) => long);
    expect(present, name).toEqual(expect.arrayContaining(flags.split(" ")));
  }
});

it.each([
  ["run", ["scenario.yaml"]],
  ["plan", ["scenario.yaml", "--steps", "20"]],
  ["check", ["plan.txt", "--map", "open.map"]],
  ["validate", ["scenario.yaml", "--jobs", "1"]],
  ["compare", ["experiment.yaml", "--jobs", "1"]],
  ["map", ["room", "--width", "12", "--height", "12", "--room", "3"]],
])("opens the stored input of %s, and keeps every field of its result", (command, args) => {
  const result = ddrsim([command, ...args, "--json"], copyOfFixtures()).json();
  expect(lacking(fieldsOf(stored(`${command}.json`)), result)).toEqual([]);
});

/** `fields` are those that the results above lack, and `files` has the header of each CSV. */
type StoredCommand = { command: string; fields: string[]; files: Record<string, string> };

it.each<StoredCommand>(stored("commands.json"))("keeps the fields, files and columns of $command", (own) => {
  const folder = copyOfFixtures();
  const result = ddrsim([...own.command.split(" "), "--json", "--out", "out"], folder).json();
  expect(lacking(own.fields, result)).toEqual([]);
  expect(readdirSync(join(folder, "out"))).toEqual(expect.arrayContaining(Object.keys(own.files)));
  for (const [name, header] of Object.entries(own.files).filter(([, header]) => header !== "")) {
    const [columns] = readFileSync(join(folder, "out", name), "utf8").split("\n");
    expect(columns.split(","), name).toEqual(expect.arrayContaining(header.split(",")));
  }
});

it("keeps the methods and messages of serve, and every field of its result and stats", async () => {
  const folder = copyOfFixtures();
  const server = await startServer(["--map", "open.map", "--robots", "1", "--duration", "5", "--out", "out"], folder);
  const client = await connectTo(server.port);
  const offTheMap = { success: true, plan: [[[9, 9, 0, -1]]], congested: false };
  const call = async (method: string, ...args: unknown[]) => (await client.call(method, ...args))?.[3];
  await call("is_initialized");
  const instance = JSON.parse(String(await call("get_location")));
  await drive(call, () => offTheMap);
  await server.ended;
  const stats = JSON.parse(readFileSync(join(folder, "out/stats.json"), "utf8"));
  expect(lacking(stored("serve-fields.json"), { result: server.result(), stats, instance })).toEqual([]);
});

it("keeps every setting, and every word that one could be set to", async () => {
  for (const [key, words] of Object.entries<string[]>(stored("settings.json"))) {
    if (key !== "$schema") expect(SETTING_KEYS).toContain(key);
    for (const word of words) {
      expect(await resolveSettings({ values: { [key]: word }, where: String })).toMatchObject({ [key]: word });
    }
  }
});

it.each(readdirSync(join(FIXTURES, "scenarios")))(
  "opens %s as it was, and still has one of that name",
  async (name) => {
    for (const given of [join(FIXTURES, "scenarios", name), name.replace(".yaml", "")]) {
      const jobs = /^vary:/m.test(text(`scenarios/${name}`))
        ? (await loadExperiment(given, {})).variants.map(({ job }) => job)
        : [await loadJob(scenarioLayer(given))];
      for (const job of jobs) expect(buildSetup(job).fleet.length).toBeGreaterThan(0);
    }
  },
);

it("runs the example planner as it was, in the library", async () => {
  const { default: planner } = await import("./fixtures/examples/greedy-planner.js");
  const scenario = { map: ["w....e", "......", "w....e"], robots: 1, planner: "greedy.js", model: "pebble" } as const;
  for (const result of [
    await library.run({ ...scenario, duration: 60 }, { planner }),
    await library.plan({ ...scenario, steps: 30 }, { planner }),
  ]) {
    expect(result.status).toBe("ok");
    expect(result.tasksCompleted).toBeGreaterThan(3);
  }
});

it("runs the scenario of a stored result again, with every setting as it was", async () => {
  const { scenario } = stored("run.json");
  expect((await library.run(scenario)).scenario).toMatchObject(scenario);
  expect((await library.plan(stored("plan.json").scenario)).scenario).toMatchObject(stored("plan.json").scenario);
});

it("reads every run of a stored journal", () => {
  const entries = text("journal/runs.jsonl")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const journal = new Journal(join(copyOfFixtures(), "journal"), "runs");
  journal.close();
  expect(entries).toHaveLength(4);
  for (const { key, record, wallSeconds } of entries) expect(journal.get(key)).toEqual({ record, wallSeconds });
});

it("keeps the lines of a stored journal, and says how many runs it cannot reuse and why", () => {
  const folder = copyOfFixtures();
  const { status, stderr } = ddrsim(["compare", "experiment.yaml", "--jobs", "1", "--out", "."], folder);
  expect(stderr).toMatch(/4 runs in journal cannot be reused: another build of ddrsim made them/);
  expect(readFileSync(join(folder, "journal/runs.jsonl"), "utf8")).toContain(text("journal/runs.jsonl"));
  expect(status).toBe(0);
});
