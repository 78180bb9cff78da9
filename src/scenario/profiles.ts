/** Sets of robot and execution defaults. A scenario's own settings and flags win over them. */
export const PROFILES = {
  default: {},
  /** Each value is from LSMART's source or a recording of one robot alone. docs/lsmart.md says where. */
  lsmart: {
    diameter: 0.17,
    startHeading: "north",
    maxSpeed: 2,
    acceleration: 2,
    deceleration: 0.2,
    arrivalSpeed: 0.14,
    turnSpeed: 103,
    turnAcceleration: 4000,
    dwell: 2,
    authority: 2.5,
    stopAuthority: 0.5,
    pollPeriod: 1,
    lookahead: 2,
    stopOnCongestion: true,
  },
} as const;

export const PROFILE_NAMES = Object.keys(PROFILES) as (keyof typeof PROFILES)[];
