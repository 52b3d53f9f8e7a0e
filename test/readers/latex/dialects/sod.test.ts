import { expect, test } from "vitest";
import { plainText } from "../../../../src/document/text.js";
import { nodesOf, printed, r, readBody } from "../read-latex.js";

const read = (body) => readBody(body, { documentClass: "strayman", preamble: r`\usepackage{sod}` });

test.each([
  [r`@|(f @<x>)| @"a_b" @@`, "(f ⟨x⟩) a_b @"],
  [r`@[a @! b@] @{c@}^* @[[d@]] @> e`, "[a | b] {c}* ⟦d⟧ → e"],
  [r`$x^2$`, "x^2"],
])("%s", (body, expected) => {
  const result = read(body);
  expect([printed(result), result.said]).toEqual([expected, []]);
});

test.each([
  [r`{gf}{size @<thing> @> @<n>}`, "size", "generic function"],
  [r`{fun}{setf (size @<thing>) @<n>}`, "(setf size)", "function"],
  [r`{fun}{void *make_one(int @<n>);}`, "make_one", "function"],
  [r`[other]{var}{a b}`, "other", "variable"],
  [r`{meth}{queue}{size (@<q> queue)}`, "size", "primary method"],
  [r`{gadget}{a}`, "a", "gadget"],
])("describe%s", (head, name, category) => {
  expect(nodesOf(read(r`\begin{describe}${head}Text\end{describe}`), "described")[0].names).toEqual([
    { name, category, showCategory: true },
  ]);
});

test("a synopsis breaks, indents and outdents", () => {
  const [{ children }] = nodesOf(
    read(r`\begin{describe}{mac}{a \\ \ind b \\ c \-\\ d \nlret e}x\end{describe}`),
    "syntax",
  );
  const shown = children
    .map((node) => (node.type === "break" ? "\n" : node.type === "space" ? "\t" : plainText([node])))
    .join("");
  expect(shown).toBe("a\n\tb\n\tc\nd\n\t→ e");
});

test("\\descref tells things of one name apart, and reports what is not there", () => {
  const result = read(
    r`\begin{describe*}{\dhead{fun}{q}\dhead{cls}{q}}x\end{describe*}\descref{q}{cls}\descref{fun}{q}\descref{q}{var}`,
  );
  printed(result);
  const [fun, cls] = nodesOf(result, "anchor");
  expect(nodesOf(result, "reference").map(({ target }) => target)).toEqual([cls.id, fun.id, undefined]);
  expect(fun.id).not.toBe(cls.id);
});

test("described names are in the index", () => {
  const result = read(r`\begin{describe}{fun}{q}x\end{describe}\printindex`);
  printed(result);
  expect(nodesOf(result, "index")[0].groups.flatMap(({ items }) => items.map(({ term }) => plainText(term)))).toEqual([
    expect.stringMatching(/^q/),
  ]);
});
