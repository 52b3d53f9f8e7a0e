/** Red, green and blue from 0 to 1, as PDF writes them. */
export type Color = string;

export const black: Color = "0 0 0";

export function colorOf(hex: string): Color {
  const value = Number.parseInt(hex.length === 4 ? hex.slice(1).replace(/./g, "$&$&") : hex.slice(1), 16) || 0;
  return [16, 8, 0].map((shift) => Math.round(((value >> shift) & 255) / 0.255) / 1000).join(" ");
}

export function hexOf(color: Color): string {
  return `#${color
    .split(" ")
    .map((share) =>
      Math.round(255 * Number(share))
        .toString(16)
        .padStart(2, "0"),
    )
    .join("")}`;
}
