#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { InputError } from "../site/input-error.js";
import { packageVersion } from "./package.js";
import { addCommands } from "./program.js";

/** A message may repeat a mistyped argument, which may be a queue's URL with its password. */
function complain(message: string): void {
  const secrets = process.argv.flatMap((word) => /rediss?:\/+(.+@)/is.exec(word)?.[1] ?? []);
  process.stderr.write(secrets.reduce((text, secret) => text.replaceAll(`/${secret}`, "/***@"), message));
}

const program = new Command("ddrsim")
  .description("Shows what a fleet of differential-drive robots will really do.")
  .version(packageVersion())
  .showSuggestionAfterError()
  .configureOutput({ outputError: complain })
  .exitOverride();

await addCommands(program, process.argv.slice(2));

// A reader such as `head` may leave before the output ends.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

let removeStale: (() => void) | undefined;
program
  .hook("preAction", async (_, command) => {
    const { out } = command.opts();
    if (out !== undefined) removeStale = (await import("./out-folder.js")).reserveFolder(command.name(), out);
  })
  .hook("postAction", () => removeStale?.());

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof InputError) complain(`ddrsim: ${error.message}\n`);
  else if (error instanceof RangeError && /allocation failed/i.test(error.message)) {
    complain("ddrsim: there is not enough memory. Allow more, or use a smaller map, fleet or plan.\n");
  } else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
