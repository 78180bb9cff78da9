// Writes the reference of settings and the scenario's JSON Schema from the settings schema.
// With --check, writes nothing and fails if either is stale.
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import * as z from "zod";

const { program, jsonForms, settingInfo, settingsSchema } = await importSource(`
  import { Command } from "commander";
  import { addCommands } from "./src/cli/program.js";
  export const program = await addCommands(new Command());
  export { jsonForms, settingInfo } from "./src/scenario/fields.js";
  export { settingsSchema } from "./src/scenario/schema.js";`);

for (const [path, text] of [
  ["docs/settings.md", reference()],
  ["docs/scenario.schema.json", `${JSON.stringify(scenarioSchema(), null, 2)}\n`],
]) {
  if (!process.argv.includes("--check")) writeFileSync(path, text);
  else if (!existsSync(path) || readFileSync(path, "utf8") !== text) {
    console.error(`${path} is stale. Run npm run reference.`);
    process.exitCode = 1;
  }
}

async function importSource(contents) {
  const outdir = resolve("dist/reference");
  const options = { bundle: true, splitting: true, format: "esm", platform: "node", packages: "external" };
  await build({ ...options, stdin: { contents, resolveDir: "." }, outdir });
  const loaded = await import(pathToFileURL(`${outdir}/stdin.js`));
  rmSync(outdir, { recursive: true });
  return loaded;
}

function toJsonSchema(schema) {
  const { $schema: _, ...json } = z.toJSONSchema(schema, {
    io: "input",
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }) {
      const form = jsonForms.get(zodSchema);
      Object.assign(jsonSchema, Array.isArray(form) ? { anyOf: form.map(toJsonSchema) } : form);
      const help = settingInfo.get(zodSchema)?.help;
      if (help) jsonSchema.description = [help, jsonSchema.description].filter(Boolean).join(": ");
      if (jsonSchema.properties) jsonSchema.additionalProperties = false;
    },
  });
  return json;
}

function scenarioSchema() {
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    title: "A ddrsim scenario",
    ...toJsonSchema(settingsSchema),
  };
}

/** The key of a flag that is no setting of a scenario's top level. */
function keyElsewhere(heading, name) {
  if (heading === "Requirements") return `\`requirements.${name}\``;
  return heading === "Experiment" && ["mode", "baseline"].includes(name) ? `\`${name}\`, in an experiment` : "none";
}

function reference() {
  /** Heading → flag → its row. A flag stands under the first heading that a command gives it. */
  const sections = new Map();
  const rows = new Map();
  for (const command of program.commands) {
    for (const option of command.options.filter(({ hidden }) => !hidden)) {
      const id = `${option.flags} ${option.description}`;
      if (!rows.has(id)) {
        const heading = option.helpGroupHeading?.replace(":", "") ?? `\`${command.name()}\``;
        rows.set(id, { option, commands: [] });
        sections.set(heading, [...(sections.get(heading) ?? []), rows.get(id)]);
      }
      rows.get(id).commands.push(command.name());
    }
  }
  const tables = [...sections].map(([heading, entries]) => {
    const lines = entries.map(({ option, commands }) => {
      const info = settingInfo.get(settingsSchema.shape[option.attributeName()] ?? z.never());
      const isKey = info !== undefined && option.description.startsWith(info.help);
      const name = option.attributeName();
      const key = isKey ? `\`${name}\`` : keyElsewhere(heading, name);
      const cells = [`\`${option.flags}\``, key, option.description, commands.join(", ")];
      return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
    });
    return `## ${heading}\n\n| Flag | Key | Meaning (default) | Commands |\n| --- | --- | --- | --- |\n${lines.join("\n")}\n`;
  });
  return `# Settings

This page is generated: run \`npm run reference\` after changing a setting.

A setting is both a flag and a key in a scenario, and the flag wins. A flag whose key is "none", such as \`--out\`, cannot
stand in a file. A quantity takes a unit (\`8h\`, \`90 min\`,
\`200cm/s\`, \`120deg/s\`); a bare number is seconds, metres or degrees. Paths in a file are relative to that file.
For completion in an editor, point it at
[scenario.schema.json](scenario.schema.json).

${tables.join("\n")}`;
}
