import { formatDuration } from "../report/text/words.js";
import type { RunControl } from "../simulation/run-loop.js";

/** Runs `work` under a progress bar, if stderr is a terminal. Ctrl-C asks it to stop, and a second one ends it. */
export async function withProgress<Result>(work: (control: RunControl) => Promise<Result>): Promise<Result> {
  const stop = new AbortController();
  const interrupt = (): void => {
    // npm passes a terminal's Ctrl-C on, so the same one can arrive twice.
    if (stop.signal.aborted && performance.now() - stop.signal.reason > 1000) process.exit(130);
    stop.abort(performance.now());
  };
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  const bar = process.stderr.isTTY ? await startBar() : undefined;
  try {
    return await work({ signal: stop.signal, onProgress: bar?.show });
  } finally {
    bar?.stop();
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  }
}

async function startBar(): Promise<{ show(share: number): void; stop(): void }> {
  const { Presets, SingleBar } = await import("cli-progress");
  const format = "{bar} {percentage}%{left}";
  const bar = new SingleBar({ format, clearOnComplete: true, linewrap: true }, Presets.shades_classic);
  const started = performance.now();
  const show = (share: number): void => {
    // cli-progress's own estimate prints "NFs" before there is any progress.
    const elapsed = (performance.now() - started) / 1000;
    const seconds = Math.ceil((elapsed * (1 - share)) / share);
    bar.update(share * 1000, {
      left: share === 0 || (share < 0.01 && elapsed < 10) ? "" : `, ${formatDuration(Math.max(0, seconds))} left`,
    });
  };
  bar.start(1000, 0, { left: "" });
  return { show, stop: () => bar.stop() };
}

export function toJson(result: object): string {
  return `${JSON.stringify(result, null, 2)}\n`;
}

/** Tells of progress. */
export function note(message: string): void {
  // Over any progress bar, which draws itself again.
  process.stderr.write(`${process.stderr.isTTY ? "\r\x1b[K" : ""}${message}\n`);
}

export function warn(message: string): void {
  process.stderr.write(`warning: ${message}\n`);
}
