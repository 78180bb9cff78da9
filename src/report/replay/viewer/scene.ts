import type { Cell } from "../../../site/grid.js";
import type { Moment, ViewerData } from "../data.js";
import { AUTHORITY_UNIT } from "../track.js";
import { Camera } from "./camera.js";
import type { CellLayer, FloorPicture } from "./floor.js";
import type { Point, Recording } from "./recording.js";

/** What the replay shows at present. */
export class Scene {
  readonly data: ViewerData;
  readonly camera: Camera;
  /** By robot. */
  readonly bodies: ViewerData["fleet"];
  layer: CellLayer = "plain";
  /** A robot, or −1. */
  selected = -1;
  following = false;
  /** The finding that was last gone to. */
  moment: Moment | undefined = undefined;
  /** Whether the finding's time was not recorded, so that only its own robots can be shown. */
  unrecorded = false;

  constructor(
    readonly floor: FloorPicture,
    readonly recording: Recording,
  ) {
    this.data = floor.data;
    this.camera = new Camera(floor.data);
    this.bodies = floor.data.fleet.flatMap((body) => new Array(body.count).fill(body));
  }

  /** Whether the fleet is drawn. */
  get live(): boolean {
    return this.recording.tracks.length > 0 && !this.unrecorded;
  }

  /** The finding, while the time shown is its own. Once robots move on, they are drawn as any others. */
  get finding(): Moment | undefined {
    const { moment, live, recording } = this;
    if (moment?.time === undefined || !live) return moment;
    return recording.time === moment.time || (moment.lasts && recording.time > moment.time) ? moment : undefined;
  }

  /** The centre of a cell or, given a robot, of that robot when its top-left is on the cell. */
  centreOf({ row, col }: Cell, robot = -1): Point {
    const inset = ((this.bodies[robot]?.size ?? 1) - 1) / 2;
    return { x: (col + inset) * this.data.cellSize, y: (row + inset) * this.data.cellSize };
  }

  goalOf(robot: number): Cell | undefined {
    const { goal } = this.recording.tracks[robot];
    return goal < 0 ? undefined : { row: Math.floor(goal / this.data.width), col: goal % this.data.width };
  }

  /** Metres that the robot may still drive. */
  authorityOf(robot: number): number {
    const track = this.recording.tracks[robot];
    return Math.max(0, track.authority * AUTHORITY_UNIT - track.odometerAt(this.recording.time));
  }

  /** The robot at a point of the canvas, or within a fingertip of it; −1 if there is none. */
  robotAt(point: Point): number {
    const { x, y } = this.camera.toMap(point);
    let nearest = { robot: -1, gap: 10 / this.camera.scale };
    for (let robot = 0; this.live && robot < this.bodies.length; robot++) {
      const pose = this.recording.poseOf(robot);
      const gap = Math.hypot(pose.x - x, pose.y - y) - this.bodies[robot].diameter / 2;
      if (gap < nearest.gap) nearest = { robot, gap };
    }
    return nearest.robot;
  }

  select(robot: number): void {
    this.selected = robot;
    this.following = robot >= 0;
    this.moment = undefined;
    this.unrecorded = false;
  }

  goTo(moment: Moment): void {
    const { recording } = this;
    const { time, robots, cells } = moment;
    if (time !== undefined) recording.seek(time);
    const shown = time === undefined || recording.holds(time) || (moment.lasts === true && recording.time >= time);
    this.moment = moment;
    this.unrecorded = !shown;
    this.selected = this.live ? (robots[0] ?? -1) : -1;
    this.following = false;
    this.layer = moment.heat ? "waiting" : "plain";
    const pointOf = (cell: Cell, i: number): Point =>
      this.live && i < robots.length ? recording.poseOf(robots[i]) : this.centreOf(cell, robots[i]);
    this.camera.frame(cells.map(pointOf));
  }
}
