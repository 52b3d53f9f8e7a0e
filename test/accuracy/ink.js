// Whether two pages show the same picture, wherever it stands. An image is `{ width, height, samples }`, in RGB.
import { run } from "./programs.js";
import { percent } from "./text.js";

const DOTS_IN_POINT = 2;
/** Of 255: colours that are this near count as one. */
const TOLERANCE = 20;
const BORDER = 8;

function imageOf(width, height, sampleAt) {
  const samples = new Float32Array(3 * width * height);
  for (let y = 0, at = 0; y < height; y++)
    for (let x = 0; x < width; x++)
      for (let channel = 0; channel < 3; channel++) samples[at++] = sampleAt(x, y, channel);
  return { width, height, samples };
}

/** Beyond an edge, the edge goes on. */
function sample({ width, height, samples }, x, y, channel) {
  return samples[3 * (Math.max(0, Math.min(y, height - 1)) * width + Math.max(0, Math.min(x, width - 1))) + channel];
}

/** The part of a binary PPM file that has ink, or nothing. The last tenth is the page's foot, and does not count. */
export function inkedPart(ppm) {
  const [header, columns, rows] = /^P6\s(\d+) (\d+)\s255\s/.exec(ppm.toString("latin1", 0, 40)) ?? [];
  if (!header) return undefined;
  const page = { width: Number(columns), height: Math.floor(0.9 * rows), samples: ppm.subarray(header.length) };
  let [left, top, right, bottom] = [Infinity, Infinity, -1, -1];
  for (let at = 0; at < 3 * page.width * page.height; at++) {
    if (page.samples[at] >= 247) continue;
    const [x, y] = [Math.floor(at / 3) % page.width, Math.floor(at / 3 / page.width)];
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), y];
  }
  if (right < 0) return undefined;
  return imageOf(right - left + 1, bottom - top + 1, (x, y, channel) => sample(page, left + x, top + y, channel));
}

export async function pictureIn(pdf) {
  return inkedPart((await run("pdftoppm", ["-r", String(72 * DOTS_IN_POINT), "-f", "1", "-l", "1", pdf])).bytes);
}

/** Stretched to the size of `model`, on white paper. */
function fitted(image, model) {
  return imageOf(model.width + 2 * BORDER, model.height + 2 * BORDER, (column, row, channel) => {
    const [across, down] = [column - BORDER, row - BORDER];
    if (across < 0 || down < 0 || across >= model.width || down >= model.height) return 255;
    const x = ((across + 0.5) * image.width) / model.width - 0.5;
    const y = ((down + 0.5) * image.height) / model.height - 0.5;
    const [left, top] = [Math.floor(x), Math.floor(y)];
    const inRow = (line) =>
      sample(image, left, line, channel) * (1 + left - x) + sample(image, left + 1, line, channel) * (x - left);
    return inRow(top) * (1 + top - y) + inRow(top + 1) * (y - top);
  });
}

/** Folds each sample's neighbours into it, along the rows and then along the columns. */
function filtered(image, reach, start, fold) {
  const pass = (from, dx, dy) =>
    imageOf(from.width, from.height, (x, y, channel) => {
      let value = start;
      for (let step = -reach; step <= reach; step++)
        value = fold(value, sample(from, x + step * dx, y + step * dy, channel), step);
      return value;
    });
  return pass(pass(image, 1, 0), 0, 1);
}

/** The blur hides how two programs smooth the same outline. */
const BELL = [-4, -3, -2, -1, 0, 1, 2, 3, 4].map((step) => Math.exp(-(step ** 2) / (2 * 1.5 ** 2)));
const BELL_SUM = BELL.reduce((sum, weight) => sum + weight);
const blurred = (image) => filtered(image, 4, 0, (sum, value, step) => sum + (value * BELL[step + 4]) / BELL_SUM);

function countDots({ samples }, test) {
  let count = 0;
  for (let at = 0; at < samples.length; at += 3) if (test(at) || test(at + 1) || test(at + 2)) count++;
  return count;
}

/** How many dots of `one` have a colour that `other` has nowhere within a point. */
function strayDots(one, other) {
  const darkest = filtered(other, DOTS_IN_POINT, 255, (least, value) => Math.min(least, value)).samples;
  const lightest = filtered(other, DOTS_IN_POINT, 0, (most, value) => Math.max(most, value)).samples;
  return countDots(
    one,
    (at) => Math.round(Math.max(darkest[at] - one.samples[at], one.samples[at] - lightest[at])) > TOLERANCE,
  );
}

export function comparePictures(reference, ours) {
  if (!ours) return { passed: false, detail: "a blank page" };
  const differs = (side) =>
    Math.abs(reference[side] - ours[side]) > Math.max(2 * DOTS_IN_POINT, 0.02 * reference[side]);
  const size = ({ width, height }) => `${width / DOTS_IN_POINT} by ${height / DOTS_IN_POINT}`;
  if (differs("width") || differs("height"))
    return { passed: false, detail: `${size(ours)} points, for ${size(reference)}` };
  const [wanted, found] = [reference, ours].map((image) => blurred(fitted(image, reference)));
  const ink = countDots(wanted, (at) => Math.round(255 - wanted.samples[at]) > TOLERANCE);
  const share = Math.max(strayDots(wanted, found), strayDots(found, wanted)) / Math.max(1, ink);
  return { passed: share <= 0.02, detail: `${percent(share)} of the ink strays` };
}
