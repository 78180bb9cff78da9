/** Sets of robot and execution defaults. A scenario's own settings and flags win over them. */
export const PROFILES = {
  default: {},
} as const;

export const PROFILE_NAMES = Object.keys(PROFILES) as (keyof typeof PROFILES)[];
