const modern = "computer-modern/fonts/cmu-";
const dejaVu = "dejavu-fonts-ttf/ttf/DejaVu";
const math = "mathjax-full/es5/output/chtml/fonts/woff-v2/MathJax_";

/** The built-in faces, and the files of npm packages that the build prepares them from. */
export const faceSources = {
  serif: `${modern}serif-500-roman.ttf`,
  "serif-italic": `${modern}serif-500-italic.ttf`,
  "serif-slanted": `${modern}serif-extra-500-italic.ttf`,
  "serif-bold": `${modern}serif-700-roman.ttf`,
  "serif-bold-italic": `${modern}serif-700-italic.ttf`,
  sans: `${modern}sans-serif-500-roman.ttf`,
  "sans-italic": `${modern}sans-serif-500-italic.ttf`,
  "sans-bold": `${modern}sans-serif-700-roman.ttf`,
  "sans-bold-italic": `${modern}sans-serif-700-italic.ttf`,
  mono: `${modern}typewriter-text-500-roman.ttf`,
  "mono-italic": `${modern}typewriter-text-500-italic.ttf`,
  "mono-bold": `${modern}typewriter-text-700-roman.ttf`,
  "mono-bold-italic": `${modern}typewriter-text-700-italic.ttf`,
  fallback: `${dejaVu}Sans.ttf`,
  "fallback-mono": `${dejaVu}SansMono.ttf`,
  math: `${math}Main-Regular.woff`,
  "math-bold": `${math}Main-Bold.woff`,
  "math-italic": `${math}Math-Italic.woff`,
  "math-bold-italic": `${math}Math-BoldItalic.woff`,
  "math-ams": `${math}AMS-Regular.woff`,
  "math-calligraphic": `${math}Calligraphic-Regular.woff`,
  "math-fraktur": `${math}Fraktur-Regular.woff`,
  "math-script": `${math}Script-Regular.woff`,
  "math-size1": `${math}Size1-Regular.woff`,
  "math-size2": `${math}Size2-Regular.woff`,
  "math-size3": `${math}Size3-Regular.woff`,
  "math-size4": `${math}Size4-Regular.woff`,
};

export type FaceName = keyof typeof faceSources;

/** The languages that have hyphenation patterns. */
export const hyphenatedLanguages = ["en-us", "en-gb", "de", "fr"];
