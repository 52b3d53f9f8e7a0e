import { expect, test } from "vitest";
import { comparePictures, inkedPart } from "./ink.js";
import { compareCharacters, shareKept, shareOfMarkup } from "./text.js";

test("the share of text that is kept ignores line breaks and capitals, but not order", () => {
  expect(shareKept("One well-made tray holds things", "one wellmade\ntray, 12 hol-\n ds things")).toBe(1);
  expect(shareKept("one two three four five", "one two three five four")).toBe(0.5);
  expect(shareKept("one two", "")).toBe(0);
});

test("markup counts only where the reference does not print it as often", () => {
  expect(shareOfMarkup(String.raw`\a{x}`, String.raw`\a{x} \a{y} \b word`)).toBe(0.25);
});

test("an example may have its characters in any order, and a page number", () => {
  expect(compareCharacters("0.13 mm", "mm 0,13\n1\n").passed).toBe(true);
  expect(compareCharacters("0.13 mm to 0.67 mm", "0.130.67mm")).toEqual({
    passed: false,
    detail: 'missing "tomm", extra ""',
  });
});

/** A page with rectangles on it, each as [left, top, width, height, colour]. */
function page(...rectangles) {
  const samples = Buffer.alloc(3 * 300 * 300, 255);
  for (const [left, top, width, height, colour = [0, 0, 0]] of rectangles)
    for (let y = top; y < top + height; y++)
      for (let x = left; x < left + width; x++) samples.set(colour, 3 * (300 * y + x));
  return inkedPart(Buffer.concat([Buffer.from("P6\n300 300\n255\n"), samples]));
}

const frame = (left, width = 100) => [
  [left, 20, width, 4],
  [left, 100, width, 4],
];

test.each([
  ["moved on the page, with a page number", [...frame(50), [90, 50, 20, 20], [150, 285, 6, 6]], true],
  ["with a part moved by half a point", [...frame(10), [51, 50, 20, 20]], true],
  ["with a part moved by four points", [...frame(10), [58, 50, 20, 20]], false],
  ["with a part left out", frame(10), false],
  ["with a part in another colour", [...frame(10), [50, 50, 20, 20, [200, 0, 0]]], false],
  ["a tenth wider", [...frame(10, 110), [55, 50, 22, 20]], false],
  ["that is blank", [], false],
])("a picture %s", (_, rectangles, passes) => {
  expect(comparePictures(page(...frame(10), [50, 50, 20, 20]), page(...rectangles)).passed).toBe(passes);
});
