/** groff's names for characters, each followed by its character. */
const NAMED = String.raw`
  aq ' dq " ga ${"`"} ha ^ ti ~ rs \ sl / at @ sh # Do $ ba | or | br │ bv ⎪ ul _ ru _ rn ‾ bb ¦ lB [ rB ] lC { rC }
  em — en – hy - mi − pl + eq = lq “ rq ” oq ‘ cq ’ Bq „ bq ‚ Fo « Fc » fo ‹ fc › la ⟨ ra ⟩ r! ¡ r? ¿
  bu • ci ○ sq □ lz ◊ dg † dd ‡ ps ¶ sc § lh ☜ rh ☞ CR ↵ OK ✓ co © rg ® tm ™ de ° %0 ‰ fm ′ sd ″ mc µ Of ª Om º
  ct ¢ Eu € eu € Ye ¥ Po £ Cs ¤ Fn ƒ CL ♣ SP ♠ HE ♥ DI ♦ pc · md ⋅ ** ∗
  <- ← -> → <> ↔ da ↓ ua ↑ va ↕ lA ⇐ rA ⇒ hA ⇔ dA ⇓ uA ⇑ vA ⇕ an ⎯
  AN ∧ OR ∨ no ¬ tno ¬ te ∃ fa ∀ st ∋ 3d ∴ tf ∴ +- ± t+- ± -+ ∓ mu × tmu × di ÷ tdi ÷ f/ ⁄ c* ⊗ c+ ⊕
  <= ≤ >= ≥ << ≪ >> ≫ != ≠ == ≡ ne ≢ =~ ≅ |= ≃ ap ∼ ~~ ≈ ~= ≈ pt ∝ es ∅ mo ∈ nm ∉ sb ⊂ nb ⊄ sp ⊃ nc ⊅ ib ⊆ ip ⊇
  ca ∩ cu ∪ /_ ∠ pp ⊥ is ∫ integral ∫ sum ∑ product ∏ coproduct ∐ gr ∇ sr √ sqrt √ lc ⌈ rc ⌉ lf ⌊ rf ⌋
  if ∞ Ah ℵ Im ℑ Re ℜ wp ℘ pd ∂ -h ℏ hbar ℏ 12 ½ 14 ¼ 34 ¾ 18 ⅛ 38 ⅜ 58 ⅝ 78 ⅞ S1 ¹ S2 ² S3 ³
  ff ff fi fi fl fl Fi ffi Fl ffl AE Æ ae æ OE Œ oe œ IJ Ĳ ij ĳ ss ß -D Ð Sd ð TP Þ Tp þ .i ı .j ȷ /L Ł /l ł /O Ø /o ø
  a" ˝ a- ¯ a. ˙ a^ ^ aa ´ ab ˘ ac ¸ ad ¨ ah ˇ ao ˚ a~ ~ ho ˛ ts ς +h ϑ +f φ +p ϖ +e ϵ
  lt ⎧ lk ⎨ lb ⎩ rt ⎫ rk ⎬ rb ⎭ braceex ⎪ bracelefttp ⎧ braceleftmid ⎨ braceleftbt ⎩ braceleftex ⎪
  bracerighttp ⎫ bracerightmid ⎬ bracerightbt ⎭ bracerightex ⎪ parenlefttp ⎛ parenleftex ⎜ parenleftbt ⎝
  parenrighttp ⎞ parenrightex ⎟ parenrightbt ⎠ bracketlefttp ⎡ bracketleftex ⎢ bracketleftbt ⎣
  bracketrighttp ⎤ bracketrightex ⎥ bracketrightbt ⎦ - - shc ${"\u00ad"}`;

const GREEK_KEYS = "abgdezyhiklmncoprstufxqw";
const GREEK = "αβγδεζηθικλμνξοπρστυφχψω";
const ACCENTS: Record<string, string> = {
  "'": "\u0301",
  "`": "\u0300",
  "^": "\u0302",
  "~": "\u0303",
  ":": "\u0308",
  ",": "\u0327",
  o: "\u030a",
  v: "\u030c",
  aa: "\u0301",
  ga: "\u0300",
  "a^": "\u0302",
  "a~": "\u0303",
  ad: "\u0308",
  ac: "\u0327",
  ao: "\u030a",
  ah: "\u030c",
  "a-": "\u0304",
  ab: "\u0306",
  "a.": "\u0307",
  'a"': "\u030b",
  ho: "\u0328",
  "´": "\u0301",
  "¨": "\u0308",
};

let named: Map<string, string> | undefined;

export function fromCodePoint(code: number): string | undefined {
  return code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) ? String.fromCodePoint(code) : undefined;
}

/** The letter with the accent that roff calls `accent`, where Unicode has one character for that. */
export function accented(letter: string, accent: string): string | undefined {
  const composed = (letter + (ACCENTS[accent] ?? "  ")).normalize("NFC");
  return composed.length === 1 ? composed : undefined;
}

/** What `\(name` or `\[name]` prints. */
export function glyph(name: string): string | undefined {
  named ??= new Map([...NAMED.matchAll(/(\S+) (\S+)/g)].map(([, key = "", value = ""]) => [key, value]));
  const known = named.get(name);
  if (known) return known;
  if (/^u[\dA-Fa-f]{4,6}(?:_[\dA-Fa-f]{4,6})*$/.test(name)) {
    return name
      .slice(1)
      .split("_")
      .map((hex) => fromCodePoint(parseInt(hex, 16)) ?? "\ufffd")
      .join("")
      .normalize("NFC");
  }
  if (/^char\d+$/.test(name)) return fromCodePoint(Number(name.slice(4)));
  if (/^\*[a-z]$/i.test(name)) {
    const letter = GREEK[GREEK_KEYS.indexOf(name.charAt(1).toLowerCase())];
    return name === name.toUpperCase() ? letter?.toUpperCase() : letter;
  }
  if (name.length === 2) return accented(name.charAt(1), name.charAt(0));
  const [letter = "", accent = ""] = name.split(" ");
  return accented(letter, accent);
}
