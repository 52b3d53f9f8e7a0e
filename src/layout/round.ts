/** Rounds to a hundredth of a point, which also keeps exponents out of the file. */
export function round(value: number): number {
  return Math.round(value * 100) / 100;
}
