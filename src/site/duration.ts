/** `41.3 s`, `12 min 5 s`, `8 h`. */
export function formatDuration(seconds: number): string {
  if (seconds < 120) return `${Number(seconds.toFixed(seconds < 1 ? 3 : 1))} s`;
  const [unit, large, small] = seconds < 3599.5 ? [1, "min", "s"] : [60, "h", "min"];
  const count = Math.round(seconds / unit);
  return `${Math.floor(count / 60)} ${large}${count % 60 === 0 ? "" : ` ${count % 60} ${small}`}`;
}
