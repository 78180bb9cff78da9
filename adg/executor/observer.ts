import type { Motion } from "../../kinematics/motion.js";
import type { Robot } from "../graph/robot.js";

/** Hears what the executor does, in time order. It may read the robots that it is given, and must not change them. */
export interface ExecutionObserver {
  /** Whether it may hear of robots that never meet one group after another, each from time 0. */
  readonly takesGroups?: boolean;
  /** The robot starts a motion, which replaces its last. Copy it to keep it. */
  moved?(robot: Robot, motion: Motion): void;
  /** `robot.activity` has changed. */
  changed?(robot: Robot, time: number): void;
  /** The robot has reached the centre of `robot.at.cell`. */
  arrived?(robot: Robot, time: number): void;
  /** `robot.authority` has grown, or `robot.blocker` has changed. */
  authorised?(robot: Robot, time: number): void;
  /** The dwell at the robot's goal number `goal` has ended. */
  served?(robot: Robot, goal: number, time: number): void;
}

const EVENTS = ["moved", "changed", "arrived", "authorised", "served"] as const;

/** For each kind of event, the observers that listen to it. Most listen to few. */
export class Listeners {
  readonly moved: Listening<"moved"> = [];
  readonly changed: Listening<"changed"> = [];
  readonly arrived: Listening<"arrived"> = [];
  readonly authorised: Listening<"authorised"> = [];
  readonly served: Listening<"served"> = [];
  needTimeOrder = false;

  add(observer: ExecutionObserver): void {
    this.needTimeOrder ||= !observer.takesGroups;
    for (const kind of EVENTS) {
      if (observer[kind]) (this[kind] as ExecutionObserver[]).push(observer);
    }
  }
}

type Listening<Kind extends keyof ExecutionObserver> = Required<Pick<ExecutionObserver, Kind>>[];
