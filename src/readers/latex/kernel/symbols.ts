import { binding, command, tex, words, type Definition } from "../reader/binding.js";

/** Pairs of a name and what it prints. */
export function symbolTable(pairs: string): Record<string, string> {
  const list = words(pairs);
  return Object.fromEntries(list.flatMap((name, index) => (index % 2 === 0 ? [[name, list[index + 1] ?? ""]] : [])));
}

export function logo(value: string): Definition {
  return command("", () => ({ type: "logo", value }));
}

/** A symbol that has another form in a formula. */
function either(inText: string, inMath: string): Definition {
  return command("", ({ builder }) => (builder.formula ? builder.formula.write(inMath) : builder.print(inText)));
}

export const symbols = binding(() => ({
  symbols: symbolTable(`
    ss ß SS SS ae æ AE Æ oe œ OE Œ o ø O Ø l ł L Ł aa å AA Å i ı j ȷ dh ð DH Ð th þ TH Þ dj đ DJ Đ ng ŋ NG Ŋ ij ĳ IJ Ĳ
    S § P ¶ dag † ddag ‡ copyright © pounds £ textbackslash \\ textbar | textless < textgreater > textunderscore _
    textbraceleft { textbraceright } textasciitilde ~ textasciicircum ^ textdollar $ textquotedbl " textquotesingle '
    textasciigrave \` textquoteleft ‘ textquoteright ’ textquotedblleft “ textquotedblright ” quotedblbase „ quotesinglbase ‚
    guillemotleft « guillemotright » guillemetleft « guillemetright » guilsinglleft ‹ guilsinglright › textendash – textemdash —
    textexclamdown ¡ textquestiondown ¿ textellipsis … textbullet • textperiodcentered · textasteriskcentered ∗ textdagger †
    textdaggerdbl ‡ textsection § textparagraph ¶ textpilcrow ¶ textcopyright © textregistered ® texttrademark ™ textsterling £
    texteuro € textyen ¥ textcent ¢ textcurrency ¤ textflorin ƒ textdegree ° textcelsius ℃ textmu µ textohm Ω textpm ± texttimes ×
    textdiv ÷ textminus − textlnot ¬ textsurd √ textonehalf ½ textonequarter ¼ textthreequarters ¾ textonesuperior ¹
    texttwosuperior ² textthreesuperior ³ textordfeminine ª textordmasculine º textperthousand ‰ textnumero № textbardbl ‖
    textbrokenbar ¦ textvisiblespace ␣ textlangle ⟨ textrangle ⟩ textleftarrow ← textrightarrow → textuparrow ↑ textdownarrow ↓
    textopenbullet ◦ textbigcircle ○ textreferencemark ※ textinterrobang ‽ textfractionsolidus ⁄ textasciiacute ´
    textasciidieresis ¨ textasciimacron ¯ textasciibreve ˘ textasciicaron ˇ textacutedbl ˝ textmusicalnote ♪ texttildelow ~
    textlbrackdbl ⟦ textrbrackdbl ⟧ textestimated ℮ textservicemark ℠ textcircledP ℗ textdblhyphen = textthreequartersemdash —
    textquotestraightbase ‚ textquotestraightdblbase „ textwon ₩ textnaira ₦ textpeso ₱ textlira ₤ textdong ₫ textbaht ฿ textmho ℧
    textpertenthousand ‱ textdollaroldstyle $ textcentoldstyle ¢
  `),
  commands: {
    ...Object.fromEntries([..."%$#&_{}"].map((character) => [character, either(character, `\\${character}`)])),
    ldots: either("…", "\\ldots "),
    dots: either("…", "\\dots "),
    TeX: logo("TeX"),
    LaTeX: logo("LaTeX"),
    LaTeXe: logo("LaTeX2ε"),
  },
  defaults: tex`
    \lq{\@charcode}
    \UseTextSymbol#1#2{#2}
    \UseTextAccent#1#2{#2}
  `,
  macros: tex`
    \rq{'}
    \lbrack{[}
    \rbrack{]}
    \textcircled(m){(#1)}
  `,
}));
