import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, it } from "vitest";

/** A folder may import only from the layers before its own. */
const LAYERS = [
  ["kinematics", "world"],
  ["adg", "planner", "formats"],
  ["scenario"],
  ["simulation"],
  ["check", "discrete", "serve"],
  ["experiment"],
  ["report"],
  ["cli", "index.ts"],
];
/** The folders that may touch files, sockets, threads and the terminal. */
const EDGE = ["cli"];

const folderOf = (path: string) => path.split(sep)[path.startsWith("src") ? 1 : 0];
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

it("keeps Node's own modules at the edge", () => {
  expect(imports.filter(({ file, from }) => from.startsWith("node:") && !EDGE.includes(folderOf(file)))).toEqual([]);
});
