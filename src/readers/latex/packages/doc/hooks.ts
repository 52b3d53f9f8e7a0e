/** Commands of doc that authors redefine. Until they do, dtxkit does the work itself and runs no TeX for it. */
import type { Meaning } from "../../../../tex/meaning.js";
import { controlSequence } from "../../../../tex/tokens.js";
import { perDocument } from "../../reader/binding.js";
import type { LatexReader } from "../../reader/reader.js";

const stock = perDocument(() => new WeakSet<Meaning>());

export function markAsStock(reader: LatexReader, names: string[]): void {
  for (const name of names) {
    const meaning = reader.engine.meaningOf(controlSequence(name));
    if (meaning) stock(reader).add(meaning);
  }
}

export function isRedefined(reader: LatexReader, name: string): boolean {
  return reader.isDefined(name) && !stock(reader).has(reader.engine.meaningOf(controlSequence(name))!);
}

/** `work` is done once for each meaning that the command has. */
export function perMeaning<Result>(
  name: string,
  work: (reader: LatexReader) => Result,
): (reader: LatexReader) => Result {
  const results = perDocument(() => new Map<Meaning | undefined, Result>());
  return (reader) => {
    const known = results(reader);
    const meaning = reader.engine.meaningOf(controlSequence(name));
    if (!known.has(meaning)) known.set(meaning, work(reader));
    return known.get(meaning) as Result;
  };
}
