/** listings' hooks at a listing's start, by which other packages count and label it. */
import { stringTokens, type Tokens } from "../../../../tex/tokens.js";
import { currentEnvironment } from "../../kernel/environments.js";
import { command, perDocument, tex } from "../../reader/binding.js";
import type { LatexReader } from "../../reader/reader.js";

const hooks = perDocument(() => ({ PreInit: [] as Tokens, Init: [] as Tokens }));

/** The other hooks shape the listing's look. */
export const addToListingHook = command("m m", (reader, { name }, code) => {
  if (name === "PreInit" || name === "Init") hooks(reader)[name] = [...hooks(reader)[name], ...code.tokens];
});

/** Code in these hooks may also call on listings' internals, which is no fault of the document's. */
export function runListingHook(reader: LatexReader, name: "PreInit" | "Init", label: Tokens): void {
  const code = hooks(reader)[name];
  if (code.length === 0) return;
  const environmentName = stringTokens(currentEnvironment(reader));
  reader.quietly(() => reader.runTex(tex`\def\lstenv@name{#1}\def\lst@label{#2}#3`, environmentName, label, code));
}
