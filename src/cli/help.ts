import { type Command, Help, Option } from "commander";

/** What a command's help opens with. */
export interface Opening {
  /** Each is what follows `ddrsim COMMAND`, and what it does. */
  readonly examples: readonly (readonly [args: string, meaning: string])[];
  /** The long names of the flags that most users need. */
  readonly mostUsed?: string;
}

/** Puts examples under the command's description, and the most used flags before the rest. */
export function openHelpWith(command: Command, { examples, mostUsed }: Opening): void {
  const question = command.description();
  const lines = examples.map(([args, meaning]) => `  # ${meaning}\n  ${`ddrsim ${command.name()} ${args}`.trim()}`);
  command.summary(question).description(`${question}\n\nExamples:\n${lines.join("\n")}`);
  if (mostUsed === undefined) return;
  const names = mostUsed.split(" ");
  command.configureHelp({
    groupItems<Item extends Command | Option>(all: Item[], visible: Item[], groupOf: (item: Item) => string) {
      const first = names.flatMap((name) => visible.filter((item) => item instanceof Option && item.long === name));
      const rest = (items: Item[]): Item[] => items.filter((item) => !first.includes(item));
      return new Help().groupItems([...first, ...rest(all)], [...first, ...rest(visible)], (item) =>
        first.includes(item) ? "Most used:" : groupOf(item),
      );
    },
  });
}
