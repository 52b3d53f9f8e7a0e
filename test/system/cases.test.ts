import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { dtxkit, repository, scratch } from "../cli/harness.js";

const CASES = join(repository, "test/cases/manuals");
const LOOKALIKES = {
  "⟨": "<",
  "〈": "<",
  "⟩": ">",
  "〉": ">",
  "‘": "'",
  "’": "'",
  "‐": "-",
  "−": "-",
  "–": "-",
  "—": "-",
  "∣": "|",
};
const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " " };

const output = (program, ...words) => execFileSync(program, words, { encoding: "utf8" });

/** What a reader sees of each kind of result. */
const SHOWN = {
  pdf: (path) => (path.endsWith(".pdf") ? output("pdftotext", "-raw", path, "-") : ""),
  html: (path) => (path.endsWith(".html") ? htmlText(readFileSync(path, "utf8")) : ""),
  man: (path) =>
    readFileSync(path, "utf8").startsWith(".so ")
      ? ""
      : output("mandoc", "-Tutf8", "-Owidth=1000", path).replace(/.[\b]/gu, ""),
};

function htmlText(page) {
  return page
    .replace(/<(script|style|annotation)\b[^]*?<\/\1>|<[^>]*>/g, "")
    .replace(/&(?:#(\w+)|(\w+));/g, (all, code, name) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? all),
    );
}

/** ` … ` in a claim means "and later". White space never counts; quotes and hyphens do not in what must show. */
function holds(text, claim) {
  const wanted = claim.startsWith("+");
  const ignored = wanted ? /[\s\u00ad'`"“”-]/g : /\s/g;
  const plain = (words) =>
    words
      .normalize("NFKC")
      .replace(/./gu, (char) => LOOKALIKES[char] ?? char)
      .replace(ignored, "");
  const shown = plain(text);
  let at = 0;
  for (const part of claim.slice(2).split(" … ").map(plain)) {
    at = shown.indexOf(part, at);
    if (at < 0) return !wanted;
    at += part.length;
  }
  return wanted;
}

/** Each stanza of an EXPECT file is a call, and then claims about what it makes in each format after `--to`. */
function stanzasOf(name) {
  const text = readFileSync(join(CASES, name, "EXPECT"), "utf8").replace(/^#.*\n/gm, "");
  return text
    .trim()
    .split("\n\n")
    .flatMap((stanza) => {
      const [call, ...claims] = stanza.split("\n");
      const words = call.split(" ");
      const start = words.indexOf("render");
      const environment = Object.fromEntries(words.slice(0, start).map((word) => word.split("=")));
      return words
        .at(-1)
        .split(",")
        .map((format) => ({ words: [...words.slice(start, -1), format], format, environment, claims }));
    });
}

describe.each(readdirSync(CASES))("%s", (name) => {
  test.each(stanzasOf(name).map((stanza) => [stanza.words.join(" "), stanza]))(
    "%s",
    async (_, { words, format, environment, claims }) => {
      const out = scratch();
      const { status, stderr } = await dtxkit(join(CASES, name), [...words, "--out", out.path], { environment });
      expect(status === 0 || stderr).toBe(true);
      const text = out
        .list(".")
        .map((file) => SHOWN[format](out.at(file)))
        .join("");
      expect(text.trim()).not.toBe("");
      expect(claims.filter((claim) => !holds(text, claim))).toEqual([]);
    },
  );
});
