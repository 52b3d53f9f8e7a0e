type Rgb = number[];

/** The darkest ground of the light theme, and the lightest of the dark one. */
const grounds = { light: [236, 238, 240], dark: [44, 48, 56] };

/** Black and white stand out equally from a colour of this luminance. */
const middle = 0.179;

/** A ground that stays in either theme. What is on it takes the theme that suits it. */
export function groundRules(color: string): string {
  return `background:${color};color-scheme:${luminance(parse(color)) > middle ? "light" : "dark"}`;
}

export function isColor(text: string | undefined): text is string {
  return /^#[\da-f]{6}$/i.test(text ?? "");
}

/** The source's colour, made as much lighter or darker as it takes to be read in either theme. */
export function readableColor(color: string, background?: string): string {
  if (background) return legible(parse(color), parse(background));
  return `light-dark(${legible(parse(color), grounds.light)},${legible(parse(color), grounds.dark)})`;
}

function legible(color: Rgb, ground: Rgb): string {
  const extreme = luminance(ground) > middle ? 0 : 255;
  let mixed = color;
  for (let step = 1; step <= 20 && contrast(mixed, ground) < 4.6; step++) {
    mixed = color.map((channel) => Math.round(channel + ((extreme - channel) * step) / 20));
  }
  return `#${mixed.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

function parse(color: string): Rgb {
  return [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));
}

/** As WCAG 2 defines them. */
function luminance(color: Rgb): number {
  const [red = 0, green = 0, blue = 0] = color
    .map((channel) => channel / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(a: Rgb, b: Rgb): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}
