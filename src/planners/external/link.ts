import type { CreatePlanner, OwnPlanner, PlannerRequest, PlannerWorld } from "./own-planner.js";

/** A user's planner during one run, wherever it lives: in this thread, in another, or in a process. */
export interface Link {
  /** Whatever it answers. It throws a `NoAnswer` if there is none. */
  plan(request: PlannerRequest): Promise<unknown>;
  close?(): Promise<void>;
}

export type OpenLink = (world: PlannerWorld) => Link;

/** Why a user's planner did not answer, in sentences that start with "It". */
export class NoAnswer extends Error {
  /** `crashed` says that the planner's thread or process is gone. */
  constructor(
    message: string,
    readonly crashed = false,
  ) {
    super(message);
  }
}

/** Calls a module's default export in this thread. */
export function directLink(create: CreatePlanner<unknown>): OpenLink {
  return (world) => {
    let own: OwnPlanner<unknown> | undefined;
    return {
      async plan(request) {
        try {
          own ??= await create(world);
          if (typeof own?.plan === "function") return await own.plan(request);
        } catch (error) {
          throw new NoAnswer(describeThrow(error));
        }
        throw new NoAnswer("Its default export must return an object with a plan method.");
      },
    };
  };
}

export function describeThrow(error: unknown): string {
  const place = error instanceof Error ? /^\s+(at .+)$/m.exec(error.stack ?? "")?.[1] : undefined;
  return `It threw "${error instanceof Error ? error.message : String(error)}"${place ? ` ${place}` : ""}.`;
}
