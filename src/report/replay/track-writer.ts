import type { Motion, Pose } from "../../../kinematics/motion.js";
import { ByteWriter } from "./bytes.js";
import {
  AUTHORITY,
  AUTHORITY_UNIT,
  BLOCKER,
  GOAL,
  LENGTH_UNIT,
  limitNumbers,
  RUN,
  STATED,
  slowNumbers,
  statement,
  TICKS_PER_SECOND,
  Track,
  TURN,
} from "./track.js";

/** How far a motion that is read back may be from the true one, in metres, radians and metres per second. */
const TOLERANCE = 2e-5;

const wanted: Pose = { x: 0, y: 0, heading: 0 };
const read: Pose = { x: 0, y: 0, heading: 0 };

/** Writes one robot's track. Call `at`, then set what has changed. All that changes at one instant is one record. */
export class TrackWriter {
  activity = 0;
  /** The reading of the odometer that it may drive to, in metres. */
  authority = 0;
  blocker = -1;
  goal = -1;
  loaded = false;
  private motion: Motion | undefined = undefined;
  private odometer = 0;
  private tick: number;
  private readonly records = new ByteWriter();
  private readonly written = new Track();

  constructor(start: number) {
    this.tick = Math.round(start * TICKS_PER_SECOND);
  }

  /** Bytes so far. */
  get length(): number {
    return this.records.length;
  }

  at(time: number): this {
    const tick = Math.round(time * TICKS_PER_SECOND);
    if (tick > this.tick) {
      this.flush();
      this.tick = tick;
    }
    return this;
  }

  /** `odometer` is the metres that the robot had driven when the motion started. */
  move(motion: Motion, odometer: number): void {
    this.motion = motion;
    this.odometer = odometer;
  }

  finish(): Uint8Array {
    this.flush();
    return this.records.bytes;
  }

  private flush(): void {
    const { records, written, motion, activity, blocker, goal, loaded } = this;
    const authority = Math.round(this.authority / AUTHORITY_UNIT);
    const fields =
      (authority === written.authority ? 0 : AUTHORITY) |
      (blocker === written.blocker ? 0 : BLOCKER) |
      (goal === written.goal && loaded === written.loaded ? 0 : GOAL);
    if (!motion && fields === 0 && activity === written.activity) return;
    records.integer(this.tick - written.tick);
    written.tick = this.tick;
    if (motion) this.writeMotion(motion, activity | fields);
    else records.byte(activity | fields);
    if (fields & AUTHORITY) records.integer(authority - written.authority);
    if (fields & BLOCKER) records.integer(blocker);
    if (fields & GOAL) records.integer(goal * 2 + Number(loaded));
    written.activity = activity;
    written.authority = authority;
    written.blocker = blocker;
    written.goal = goal;
    written.loaded = loaded;
    this.motion = undefined;
  }

  /** Uses the short form if that reads back as the same motion. */
  private writeMotion(motion: Motion, tag: number): void {
    const { records, written } = this;
    const form = motion.spin === 0 ? RUN : TURN;
    const amount = Math.round(
      form === RUN
        ? (this.odometer + motion.profile.distance - written.odometerAt(Infinity)) / LENGTH_UNIT
        : (motion.spin * motion.profile.distance) / (Math.PI / 2),
    );
    const guess = written.following(form, amount);
    // A track's first motion has none to follow.
    if (written.activity >= 0 && alike(guess, motion)) {
      records.byte(tag | form);
      records.integer(amount);
      written.follow(guess);
    } else {
      const numbers = statement(motion, this.odometer, written.time);
      records.byte(tag | STATED);
      for (const number of numbers) records.integer(number);
      written.restate(numbers);
    }
  }
}

function alike(guess: Motion, motion: Motion): boolean {
  const limits = limitNumbers(motion.profile.limits);
  const [guessed, slow] = [slowNumbers(guess.profile), slowNumbers(motion.profile)];
  return (
    guess.backward === motion.backward &&
    guessed.length === slow.length &&
    guessed.every((number, i) => Math.abs(number - slow[i]) < TOLERANCE) &&
    limitNumbers(guess.profile.limits).every((limit, i) => Math.abs(limit - limits[i]) < 1e-9) &&
    Math.abs(guess.start - motion.start) <= 1 / TICKS_PER_SECOND &&
    Math.abs(guess.profile.startSpeed - motion.profile.startSpeed) < TOLERANCE &&
    meetAt(guess, motion, -Infinity) &&
    meetAt(guess, motion, Infinity)
  );
}

function meetAt(guess: Motion, motion: Motion, time: number): boolean {
  guess.poseAt(time, read);
  motion.poseAt(time, wanted);
  const turned = Math.abs(read.heading - wanted.heading);
  const angle = Math.min(turned, Math.abs(turned - 2 * Math.PI));
  return Math.abs(read.x - wanted.x) + Math.abs(read.y - wanted.y) + angle < TOLERANCE;
}
