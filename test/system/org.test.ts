import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { plainText } from "../../src/document/text.js";
import { read } from "../../src/index.js";
import { scratch } from "../cli/harness.js";

// Each `§` becomes a word of its own, so that the words which come out tell what was exported.
const { constantFrom: oneOf, array, tuple, oneof } = fc;
const maybe = (arbitrary, odds = 2) => oneof({ weight: odds, arbitrary: fc.constant("") }, { weight: 1, arbitrary });
const joined = (...parts) =>
  tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));
const some = (arbitrary, maxLength, between = "") => array(arbitrary, { maxLength }).map((all) => all.join(between));

const exports = oneOf(
  ":exports none",
  ":exports code",
  ":exports both",
  ":exports results",
  ':exports "none"',
  ":noweb strip-export",
  ':var x=":exports none"',
);
const property = oneOf(
  "header-args",
  "header-args+",
  "header-args:sh",
  "header-args:sh+",
  "HEADER-ARGS",
  "header-args:C",
);
const drawer = maybe(
  joined(":PROPERTIES:\n", some(joined(":", property, ": ", exports, "\n"), 2), ":NOTE: §\n:END:\n"),
);
const results = oneOf(
  ": §\n: §\n",
  "| § | § |\n",
  "- §\n- §\n",
  "#+begin_example\n§\n#+end_example\n",
  ":results:\n§\n:end:\n",
  "§\n",
);
const block = joined(
  some(joined("#+HEADER: ", exports, "\n"), 2),
  oneOf("#+begin_src sh ", "#+BEGIN_SRC C -n "),
  maybe(exports, 1),
  "\n§ <<§>>\n#+end_src\n",
);

const element = oneof(
  joined(maybe(fc.constant("#+CAPTION: §\n"), 4), block, maybe(joined("\n#+RESULTS:\n", results), 1)),
  joined("#+NAME: ¤\n", block, "\n§\n\n#+RESULTS: ¤\n", results),
  joined("§ src_sh", maybe(joined("[", exports, "]"), 1), "{§ {§}} {{{results(=§=)}}} §\n"),
  oneOf(
    "§ *§* [[https://example.org][§]] §\n",
    "§\n# §\n§\n",
    "#+begin_comment\n§\n#+end_comment\n",
    "#+begin_quote\n§\n#+end_quote\n",
    "#+begin_example :exports none\n§\n#+OPTIONS: |:nil\n#+end_example\n",
    ": §\n",
    "| § | § |\n|-\n| § | § |\n",
    "| ! | § |\n| # | § |\n| $ | § |\n|   | § |\n",
    "| / | § |\n| § | § |\n",
    ":LOGBOOK:\n§\n:END:\n",
    ":notes:\n§\n:END:\n",
    "- §\n  :OTHER:\n  §\n  :END:\n- §\n\n\n- § :: §\n\n",
    "§[fn::§] §\n",
    "§[fn:shared]\n",
    "§[fn:¤]\n\n[fn:¤] §\n\n",
    "§ \\(§\\) \\command{§}\n",
    "\\begin{equation}\n§\n\\end{equation}\n",
    "§\nCLOCK: [¶-01-02 Fri 10:00]\n",
    "<¶-01-02 Fri> [¶-01-02 Fri]\n",
    "§ <¶-01-02 Fri>\n",
    "§ [¶/7]\n",
    "@@other:§@@ §\n",
    '#+INCLUDE: "sub/part.org::*Tree"\n',
    '#+INCLUDE: "sub/part.org::#id" :only-contents t\n',
    '#+INCLUDE: "sub/part.org::table"\n',
    '#+INCLUDE: "sub/part.org" :lines "2-4"\n',
    '#+INCLUDE: "sub/part.org" :minlevel 1\n',
    '#+INCLUDE: "sub/code.sh" src sh\n',
    '#+INCLUDE: "sub/code.sh" example :lines "2-"\n',
  ),
);
const section = some(element, 3, "\n");
const entry = joined(
  oneOf("* ", "** ", "*** "),
  maybe(oneOf("TODO ", "DONE ", "WAIT ")),
  maybe(fc.constant("[#A] "), 5),
  maybe(fc.constant("COMMENT "), 12),
  "§",
  maybe(oneOf(" :noexport:", " :export:", "\t:a:private:", " :ARCHIVE:", " :pick:", " :diary:", " :a:")),
  "\n",
  maybe(fc.constant("SCHEDULED: <¶-01-02 Fri>\n"), 4),
  drawer,
  section,
  "\n",
);
const option = oneOf(
  ...`arch:nil author:nil c:t d:nil d:t ::nil f:nil p:t stat:nil tasks:nil tasks:todo tasks:done tex:nil title:nil
    todo:nil |:nil |:t <:nil <:active <:inactive d:("NOTES") tasks:("WAIT")`.split(/\s+/),
  'd:(not "notes" "OTHER")',
);
const setting = oneof(
  joined("#+OPTIONS: ", option, " ", option, "\n"),
  joined("#+PROPERTY: ", property, " ", exports, "\n"),
  oneOf(
    "#+SELECT_TAGS: pick\n",
    "#+EXCLUDE_TAGS: noexport private\n",
    "#+TAGS: [ private : diary ]\n",
    "#+TODO: WAIT(w) TODO | DONE\n",
    "#+TODO: TODO WAIT\n",
    "#+FILETAGS: :pick:\n",
    "#+FILETAGS: :private:\n",
  ),
);
const project = fc.record({
  "a.org": joined(
    drawer,
    "#+TITLE: §\n#+AUTHOR: §\n",
    some(setting, 3),
    '#+SETUPFILE: "sub/setup.org"\n\n',
    section,
    "\n",
    // Emacs loses the file's own properties in a tree that starts with several stars.
    "* §\n",
    some(entry, 6),
    maybe(joined("* COMMENT §\n", setting)),
    "* Footnotes\n§\n\n[fn:shared] §\n",
  ),
  "sub/setup.org": joined(some(setting, 2), "§\n"),
  "sub/code.sh": fc.constant("§\n* §\n#+end_src §\n"),
  "sub/part.org": fc.constant(
    '§\n§[fn:shared]\n§\n§\n\n#+NAME: table\n| § |\n\n* Tree\n§\n#+INCLUDE: "code.sh" example\n** § :noexport:\n§\n' +
      "* §\n:PROPERTIES:\n:CUSTOM_ID: id\n:END:\n§\n** §\n* Last\n[fn:shared] §\n",
  ),
});

/** `¶` is a year and `¤` a name, which stands twice. */
function withWords(files) {
  let [words, names] = [1000, 0];
  const fill = (mark) => (mark === "¤" ? `name${names++ >> 1}` : `${mark === "§" ? "w" : ""}${++words}`);
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replace(/[§¶¤]/g, fill)]));
}

const wordsOf = (text) => [...new Set(text.match(/(?<!\d)[12]\d{3}(?!\d)|\bTODO\b|\bDONE\b|\bWAIT\b/g))].sort();

const EXPORT_ALL = `(progn
  (require 'ox-ascii)
  ;; With no way to run the code, Emacs keeps the stored results.
  (advice-add 'org-babel-exp-results :override #'ignore)
  (dolist (file (file-expand-wildcards "*/a.org" t))
    (with-current-buffer (find-file-noselect file)
      (org-export-to-file 'ascii "a.txt" nil nil nil nil '(:with-toc nil :ascii-text-width 1000))
      (kill-buffer))))`;

test("of generated documents, the Org reader shows the words that Emacs exports, and no others", async () => {
  const projects = fc.sample(project, { numRuns: Number(process.env.FUZZ_RUNS ?? 100), seed: 1 }).map(withWords);
  const folder = scratch(
    Object.fromEntries(
      projects.flatMap((files, index) => Object.entries(files).map(([name, text]) => [`${index}/${name}`, text])),
    ),
  );
  execFileSync("emacs", ["-Q", "--batch", "--eval", EXPORT_ALL], { cwd: folder.path, stdio: "pipe" });
  const differences = [];
  for (const [index, files] of projects.entries()) {
    const { tree } = await read("a.org", files);
    const [ours, theirs] = [
      wordsOf(tree.children.map((node) => plainText([node])).join(" ")),
      wordsOf(folder.read(`${index}/a.txt`)),
    ];
    const [leaked, lost] = [
      ours.filter((word) => !theirs.includes(word)),
      theirs.filter((word) => !ours.includes(word)),
    ];
    if (leaked.length + lost.length > 0) differences.push({ leaked, lost, files });
  }
  expect(differences.slice(0, 2)).toEqual([]);
});
