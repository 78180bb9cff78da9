import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";

/** Waits for the end of its input, which comes however ddrsim ends, and then kills the group. A line stands it down. */
const WATCHDOG = 'read -r _ || kill -s KILL -- "-$1"';

/** A program with whatever it starts in turn. None of them outlives ddrsim, even if that is killed. */
export class ProcessGroup {
  readonly child: ChildProcessWithoutNullStreams;
  /** Resolves when the program itself has ended, or could not start. */
  readonly ended: Promise<unknown>;
  private readonly standDown: (() => Promise<unknown>) | undefined;

  constructor([program, ...args]: readonly string[], cwd: string | undefined) {
    // On Windows, Node ends the children that are not detached when it ends itself.
    const detached = process.platform !== "win32";
    this.child = spawn(program, args, { cwd, detached, windowsHide: true });
    this.ended = new Promise((resume) => this.child.on("exit", resume).on("error", resume));
    if (!detached || this.child.pid === undefined) return;
    const watchdog = spawn("/bin/sh", ["-c", WATCHDOG, "ddrsim-watchdog", String(this.child.pid)], {
      detached,
      stdio: ["pipe", "ignore", "ignore"],
    });
    const gone = new Promise((resume) => watchdog.on("exit", resume).on("error", resume));
    watchdog.stdin.on("error", () => {});
    this.standDown = () => {
      watchdog.stdin.end("\n");
      return gone;
    };
  }

  async kill(): Promise<void> {
    const { child } = this;
    try {
      if (this.standDown && child.pid !== undefined) process.kill(-child.pid, "SIGKILL");
      else child.kill("SIGKILL");
    } catch {
      // All of them have ended already.
    }
    await Promise.all([this.ended, this.standDown?.()]);
    // A process that has left the group may still hold the pipes.
    for (const stream of [child.stdin, child.stdout, child.stderr]) stream.destroy();
  }
}
