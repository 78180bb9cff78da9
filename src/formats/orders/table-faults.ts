import { InputError } from "../../site/input-error.js";

const SHOWN_OF_A_KIND = 3;
/** With this many, the whole file is at fault, and reading on would only take time. */
const ENOUGH = 1000;

/** Gathers what is wrong in a table, so that one run tells of all that there is to mend. */
export class TableFaults {
  private readonly errors: InputError[] = [];

  constructor(private readonly file: string) {}

  get count(): number {
    return this.errors.length;
  }

  get hasEnough(): boolean {
    return this.count >= ENOUGH;
  }

  add(error: InputError): void {
    this.errors.push(error);
  }

  /** What `read` gives, or nothing if it refuses its input. */
  attempt<Value>(read: () => Value): Value | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.add(error);
      return undefined;
    }
  }

  /** One error for all of them. Faults are of a kind if they differ only in their numbers and in what they quote. */
  refusal(): InputError {
    if (this.count === 1) return this.errors[0];
    const kinds = new Map<string, string[]>();
    for (const { message } of this.errors) {
      const kind = message.replace(/"(?:[^"\\]|\\.)*?["…]|\d+/g, "");
      if (!kinds.get(kind)?.push(message)) kinds.set(kind, [message]);
    }
    const lines = [...kinds.values()].flatMap((messages) => {
      const more = messages.length - SHOWN_OF_A_KIND;
      return [...messages.slice(0, SHOWN_OF_A_KIND), ...(more > 0 ? [`  and ${more} more like that`] : [])];
    });
    const count = this.hasEnough
      ? `at least ${ENOUGH} faults, and its later rows were not read`
      : `${this.count} faults`;
    return new InputError([`${this.file} has ${count}:`, ...lines].join("\n"));
  }
}
