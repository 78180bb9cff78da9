/** The parts that change costs and priorities. In the code, `lanes` are highways, `stalls` congestion costs and `signals` corridor reservation. */
export const STEERING_PARTS = ["turns", "lanes", "stalls", "timing", "courtesy", "signals", "ageing"] as const;

/** The parts of `--guidance auto`, each of which can be switched off. `passing` and `metering` act only where robots are held up. */
export const GUIDANCE_PARTS = [...STEERING_PARTS, "passing", "metering", "strides"] as const;

export type GuidancePart = (typeof GUIDANCE_PARTS)[number];

/** The parts that only set costs, and so can be handed to any planner. */
export const COST_PARTS: readonly GuidancePart[] = ["turns", "lanes", "stalls"];
