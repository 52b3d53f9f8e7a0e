/** LaTeX runs twice so that a document can read what it wrote. Here that happens only if it would learn something. */
import { controlSequence } from "../../tex/tokens.js";
import type { LatexReader } from "./reader/reader.js";

/** The lines of an `.aux` file that say nothing which the structural commands do not know. */
const IDLE_LINE =
  /^(\\(relax|providecommand|citation|bibstyle|bibdata|babel@aux|selectlanguage|select@language|@input|gdef ?\\@abspage@last|@writefile\{(toc|lof|lot|lol|loa)\}|@setckpt|setcounter|HyPL@Entry|Hyper|AtBeginDocument|AtEndDocument ?\{\\ifx\\hyper|HD@SetMacroIndent|pgfsyspdfmark|global\\let|let\\|gdef\\(new|contents|Hyper)|ifx\\hyper|fi\b|catcode|@nameuse ?\{bbl)|\}*\s*$)/;
const LABEL_LINE = /^\\(newlabel|bibcite) ?\{([^{}]*)\}/;

export function needsAnotherReading({ files, plan, engine }: LatexReader): boolean {
  const matters = (line: string): boolean => {
    const [, kind, label] = LABEL_LINE.exec(line) ?? [];
    return kind
      ? engine.lookedUp.has(controlSequence(`${kind === "newlabel" ? "r" : "b"}@${label}`))
      : !IDLE_LINE.test(line);
  };
  return [...files.askedEarly].some((path) => {
    const [now, before = ""] = [files.written.get(path), plan.written.get(path)];
    if (now === undefined || now.trim() === before.trim()) return false;
    const known = new Set(before.split("\n"));
    return !path.endsWith(".aux") || now.split("\n").some((line) => !known.has(line) && matters(line));
  });
}
