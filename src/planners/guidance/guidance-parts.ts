/** The parts of `--guidance auto`, each of which can be switched off. In the code, `lanes` are highways, `stalls` congestion costs and `signals` corridor reservation. */
export const GUIDANCE_PARTS = ["turns", "lanes", "stalls", "timing", "courtesy", "signals", "ageing"] as const;

export type GuidancePart = (typeof GUIDANCE_PARTS)[number];
