export function oneLaneNetwork(seed: number, largest?: number): { map: string[]; robots: number };
