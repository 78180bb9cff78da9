import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Command } from "commander";
import { expect, it } from "vitest";
import { addCommands } from "../src/cli/program.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => join("docs", name)),
];
const matches = (page: string, pattern: RegExp) =>
  [...readFileSync(page, "utf8").matchAll(pattern)].map(([, found]) => found);
const linksOf = (page: string) =>
  matches(page, /\]\((?!https?:)([^)]+)\)/g).map((link) => {
    const [path, anchor] = link.split("#");
    return { file: path ? join(dirname(page), path) : page, anchor };
  });
const anchorsOf = (page: string) =>
  matches(page, /^#+ (.+)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

it("links only to files and headings that exist", () => {
  const broken = PAGES.flatMap(linksOf).filter(
    ({ file, anchor }) => !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

it("leads to every page from the README", () => {
  expect(linksOf("README.md").map(({ file }) => file)).toEqual(expect.arrayContaining(PAGES.slice(1)));
});

it("names only flags and benchmarks that exist", async () => {
  const { commands } = await addCommands(new Command());
  const flags = commands.flatMap(({ options }) => options.map(({ long }) => long));
  const named = PAGES.flatMap((page) => matches(page, /`(--[a-z-]+)/g));
  expect(named.filter((flag) => !flags.includes(flag))).toEqual([]);
  const scripts = PAGES.flatMap((page) => matches(page, /node ((?:bench|scripts)\/[\w-]+\.mjs)/g));
  expect(scripts.filter((script) => !existsSync(script))).toEqual([]);
});
