const bigPoints: Record<string, number> = {
  "": 0.75,
  px: 0.75,
  pt: 1,
  pc: 12,
  in: 72,
  cm: 72 / 2.54,
  mm: 72 / 25.4,
  em: 12,
  ex: 6,
};

/** The size that an SVG file asks for, in big points. */
export function svgSize(source: string): { width: number; height: number } {
  const plain = source.replace(/<!--[^]*?(?:-->|$)/g, "");
  const opening = /<svg\b[^<>]*>/.exec(plain)?.[0];
  if (!opening || !(opening.endsWith("/>") || /<\/svg\s*>/.test(plain))) throw new Error("it is cut short");
  const attribute = (name: string): string =>
    new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(opening)?.[1]?.trim() ?? "";
  const length = (name: string): number => {
    const [, amount, unit = ""] = /^([\d.]+(?:e[-+]?\d+)?)\s*([a-z]*)$/.exec(attribute(name)) ?? [];
    return Number(amount) * (bigPoints[unit] ?? 0);
  };
  // Without a view box, a browser shows 300 by 150 pixels.
  const [, , across = 300, down = 150] = attribute("viewBox")
    .split(/[\s,]+/)
    .map(Number);
  const width = length("width") || (length("height") * across) / down || 0.75 * across;
  return { width, height: length("height") || (width * down) / across };
}
