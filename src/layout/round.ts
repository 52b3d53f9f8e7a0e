/** Rounds to a hundredth of a point, which also keeps exponents out of the file. */
export function round(value: number): number {
  return Math.round(value * 100) / 100;
}

/** For factors, whose error grows with what they multiply. */
export function fine(value: number): number {
  return Math.round(value * 1e6) / 1e6;
}
