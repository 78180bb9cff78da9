import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, it } from "vitest";

/** A folder may import only from the layers before its own. */
const LAYERS = [
  ["kinematics"],
  ["adg/graph"],
  ["adg/executor"],
  ["src/site"],
  ["src/work"],
  ["src/planning"],
  ["src/planners"],
  ["src/formats"],
  ["src/scenario"],
  ["src/metrics"],
  ["src/simulation"],
  ["src/modes"],
  ["src/experiment"],
  ["src/report"],
  ["src/cli", "src/index.ts"],
];
/** The folders that may touch files, sockets, threads and the terminal. */
const EDGE = ["src/cli"];

const folderOf = (path: string) =>
  path
    .split(sep)
    .slice(0, path.startsWith("kinematics") ? 1 : 2)
    .join("/");
const layerOf = (path: string) => LAYERS.findIndex((layer) => layer.includes(folderOf(path)));
const imports = ["kinematics", "adg", "src"]
  .flatMap((root) => readdirSync(root, { recursive: true, encoding: "utf8" }).map((file) => join(root, file)))
  .filter((file) => file.endsWith(".ts"))
  .flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(/(?:from |import\()"(.+?)"/g)].map(([, from]) => ({ file, from })),
  );

it("has imports point one way", () => {
  const backward = imports.filter(({ file, from }) => {
    const target = join(dirname(file), from);
    return from.startsWith(".") && folderOf(target) !== folderOf(file) && layerOf(target) >= layerOf(file);
  });
  expect(imports.length).toBeGreaterThan(100);
  expect(backward).toEqual([]);
});

it("has every file in a layer", () => {
  expect(imports.filter(({ file }) => layerOf(file) < 0)).toEqual([]);
});

it("keeps src/ out of adg/ and kinematics/", () => {
  const outward = imports.filter(
    ({ file, from }) => !file.startsWith("src") && join(dirname(file), from).startsWith("src"),
  );
  expect(outward).toEqual([]);
});

it("has no files that import each other in a circle, types included", () => {
  const circles: string[] = [];
  const seen = new Set<string>();
  const walk = (file: string, trail: string[]) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    if (seen.has(file)) return;
    seen.add(file);
    for (const own of imports.filter((entry) => entry.file === file && entry.from.startsWith("."))) {
      walk(join(dirname(file), own.from.replace(/\.js$/, ".ts")), [...trail, file]);
    }
  };
  for (const { file } of imports) walk(file, []);
  expect(circles).toEqual([]);
});

it("keeps Node's own modules at the edge", () => {
  expect(imports.filter(({ file, from }) => from.startsWith("node:") && !EDGE.includes(folderOf(file)))).toEqual([]);
});
