/** The parts of `--guidance auto`, each of which can be switched off. docs/guidance.md says what they do. */
export const GUIDANCE_PARTS = ["turns", "lanes", "stalls", "timing", "courtesy", "signals", "ageing"] as const;

export type GuidancePart = (typeof GUIDANCE_PARTS)[number];
