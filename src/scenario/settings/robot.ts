import { LIMITS } from "../../site/limits.js";
import type { Typed } from "../fields.js";
import {
  acceleration,
  field,
  metres,
  quantity,
  seconds,
  setting,
  speed,
  turnAcceleration,
  turnSpeed,
  wholeNumber,
} from "../fields.js";
import { keyed } from "../keys.js";

const speedOrNone = (): Typed<number> => quantity("a speed", "m/s", 0, 100, "0.1m/s or 10cm/s");

export const robotSettings = {
  diameter: setting(metres(0.001).default(0.9), {
    value: "LENGTH",
    help: "the robot's turning circle",
    shown: "0.9 m",
  }),
  length: setting(metres(0.001).optional(), {
    value: "LENGTH",
    help: "with width, a rectangular body, whose diagonal is the diameter",
  }),
  width: setting(metres(0.001).optional(), { value: "LENGTH", help: "the width of that body" }),
  maxSpeed: setting(speed().default(2), { value: "SPEED", help: "top speed", shown: "2 m/s" }),
  acceleration: setting(acceleration().default(2), { value: "RATE", help: "acceleration", shown: "2 m/s²" }),
  deceleration: setting(acceleration().optional(), { value: "RATE", help: "braking", shown: "as acceleration" }),
  arrivalSpeed: setting(speedOrNone().optional(), {
    value: "SPEED",
    help: "the speed to which it brakes, and from which it stops at once",
    shown: "0",
  }),
  reverseSpeed: setting(speedOrNone().optional(), {
    value: "SPEED",
    help: "top speed backward; it backs up where that is quicker than turning round",
    shown: "0: it cannot",
  }),
  loadedSpeed: setting(speed().optional(), {
    value: "SPEED",
    help: "top speed from a pickup to its delivery",
    shown: "as empty",
  }),
  loadedAcceleration: setting(acceleration().optional(), {
    value: "RATE",
    help: "acceleration from a pickup to its delivery",
    shown: "as empty",
  }),
  turnSpeed: setting(turnSpeed().default(120), { value: "SPEED", help: "top speed of a turn", shown: "120°/s" }),
  turnAcceleration: setting(turnAcceleration().default(240), {
    value: "RATE",
    help: "acceleration and braking of a turn",
    shown: "240°/s²",
  }),
  dwell: setting(seconds(0).default(2), { value: "TIME", help: "time spent at each goal", shown: "2 s" }),
};

/** One class of a fleet. What it leaves out is taken from the settings above. */
export const robotClass = keyed({
  name: field("a name", (given) => (typeof given === "object" ? undefined : String(given))).optional(),
  size: wholeNumber(1, LIMITS.robotSize).default(1),
  count: wholeNumber(1, LIMITS.robots),
  diameter: metres(0.001).optional(),
  length: metres(0.001).optional(),
  width: metres(0.001).optional(),
  maxSpeed: speed().optional(),
  acceleration: acceleration().optional(),
  deceleration: acceleration().optional(),
  reverseSpeed: speedOrNone().optional(),
  loadedSpeed: speed().optional(),
  loadedAcceleration: acceleration().optional(),
  turnSpeed: turnSpeed().optional(),
  turnAcceleration: turnAcceleration().optional(),
  dwell: seconds(0).optional(),
});
