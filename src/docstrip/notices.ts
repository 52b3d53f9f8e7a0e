// The stock texts of docstrip's preambles. They are part of the bytes that a generated file must have.

export function stockNotice(output: string, sources: string): string[] {
  return [
    "",
    "IMPORTANT NOTICE:",
    "",
    "For the copyright see the source file.",
    "",
    "Any modified versions of this file must be renamed",
    `with new filenames distinct from ${output}.`,
    "",
    "For distribution of the original source see the terms",
    `for copying and modification in the file ${sources}.`,
    "",
    "This generated file may be distributed as long as the",
    "original source files, as listed above, are part of the",
    "same distribution. (The sources need not necessarily be",
    "in the same archive or directory.)",
  ];
}

/** The notice that docstrip had before the LaTeX Project Public License. */
export function originalNotice(sources: string): string[] {
  return [
    ...stockNotice("", "").slice(0, 5),
    "You are *not* allowed to modify this file.",
    "",
    "You are *not* allowed to distribute this file.",
    ...stockNotice("", sources).slice(8, 11),
  ];
}
