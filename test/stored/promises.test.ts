// The fixtures are files as a release wrote them, and the flags that it had. Add to them; never change or remake them.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { expect, it } from "vitest";
import { Journal } from "../../src/cli/batch/journal.js";
import { addCommands } from "../../src/cli/program.js";
import * as library from "../../src/index.js";
import { ddrsim, scratch } from "../support/cli.js";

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

it("exports what it has promised, and no more", () => {
  expect(Object.keys(library).sort()).toEqual(["InputError", "check", "plan", "run"]);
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
])("opens the stored input of %s, and keeps every field of its result", (command, args) => {
  const fields = new Set(fieldsOf(ddrsim([command, ...args, "--json"], copyOfFixtures()).json()));
  expect(fieldsOf(stored(`${command}.json`)).filter((field) => !fields.has(field))).toEqual([]);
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
