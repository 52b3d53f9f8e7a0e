import { round } from "./round.js";

/** Red, green and blue from 0 to 1, as PDF writes them. */
export type Color = string;

export const black: Color = "0 0 0";

export function colorOf(hex: string): Color {
  const value = Number.parseInt(hex.slice(1), 16) || 0;
  return [16, 8, 0].map((shift) => round(((value >> shift) & 255) / 255)).join(" ");
}
