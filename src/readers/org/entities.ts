const GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau upsilon phi chi psi omega";

const SYMBOLS =
  "nbsp \u00a0 ldots … dots … hellip … mdash — ndash – copy © reg ® trade ™ deg ° pm ± times × div ÷ to → rarr → larr ← harr ↔ " +
  "rightarrow → leftarrow ← Rightarrow ⇒ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ infin ∞ infty ∞ sect § S § para ¶ dagger † " +
  "bull • middot · cdot · euro € pound £ laquo « raquo » amp & lt < gt > vert | ast * star * under _ slash / tilde ~ plus + " +
  "equal = dollar $ backslash \\ checkmark ✓ szlig ß";

const ACCENTS: Record<string, string> = {
  acute: "\u0301",
  grave: "\u0300",
  circ: "\u0302",
  uml: "\u0308",
  tilde: "\u0303",
  cedil: "\u0327",
  ring: "\u030a",
};

/** The character that `\name` stands for. */
export function entity(name: string): string | undefined {
  const greek = GREEK.split(" ").indexOf(name.charAt(0).toLowerCase() + name.slice(1));
  if (greek >= 0) return String.fromCharCode((/^[A-Z]/.test(name) ? 0x391 : 0x3b1) + greek);
  const accent = /^[a-z](acute|grave|circ|uml|tilde|cedil|ring)$/i.exec(name)?.[1];
  const accented = accent && `${name.charAt(0)}${ACCENTS[accent]}`.normalize();
  if (accented?.length === 1) return accented;
  const symbols = SYMBOLS.split(" ");
  const at = symbols.indexOf(name);
  return at % 2 === 0 ? symbols[at + 1] : undefined;
}
