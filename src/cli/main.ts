#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { InputError } from "../site/input-error.js";
import { packageVersion } from "./package.js";
import { addCommands } from "./program.js";

/** A message may repeat a mistyped argument, which may be a queue's URL with its password. */
function complain(message: string): void {
  process.stderr.write(message.replace(/(rediss?:\/+).*@/gi, "$1***@"));
}

const program = new Command("ddrsim")
  .description("Shows what a fleet of differential-drive robots will really do.")
  .version(packageVersion())
  .showSuggestionAfterError()
  .configureOutput({ outputError: complain })
  .exitOverride();

await addCommands(program, process.argv.slice(2));

// A reader such as `head` may leave before the output ends.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof InputError) complain(`ddrsim: ${error.message}\n`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
