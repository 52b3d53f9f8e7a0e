import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { hyphenatorFor } from "../../src/layout/text/hyphenation.js";

const require = createRequire(import.meta.url);
const prose = readFileSync(new URL("../../docs-src/packages.md", import.meta.url), "utf8");
const words = [...new Set(`${prose} silbentrennung größenordnung éléphantesque`.match(/\p{Ll}{6,}/gu))];

test.each([
  ["en-us", 3],
  ["en-gb", 3],
  ["de", 2],
  ["fr", 3],
])("the packed patterns for %s divide words as their own library does", (language, last) => {
  const [weights, trie] = require(`hyphen/patterns/${language === "de" ? "de-1996" : language}`);
  const divide = require("hyphen")([weights, trie, {}], { hyphenChar: "-" });
  const expected = words.map((word) =>
    Array.from(divide(word).matchAll(/-/g), ({ index }, count) => index - count).filter(
      (at) => at <= word.length - last,
    ),
  );
  const hyphenator = hyphenatorFor(language);
  expect(expected.flat().length).toBeGreaterThan(50);
  expect(words.map((word) => hyphenator.points(word))).toEqual(expected);
});
