export interface PodParagraph {
  /** Such as `head1`. Absent for ordinary and verbatim paragraphs. */
  command?: string;
  /** What follows the command, with its line ends. */
  text: string;
  line: number;
  /** The column of `text` in its first line. */
  column: number;
}

/** The paragraphs of POD in a file, without the Perl code between `=cut` and the next command. */
export function paragraphsOf(text: string): PodParagraph[] {
  const paragraphs: PodParagraph[] = [];
  let inPod = false;
  let open: PodParagraph | undefined;
  for (const [index, line] of text.split("\n").entries()) {
    const [head, command] = /^=([a-zA-Z]\S*)[ \t]*/.exec(line) ?? [""];
    inPod = command === "cut" ? false : inPod || command !== undefined;
    if (!inPod || !line.trim()) open = undefined;
    else if (open) open.text += `\n${line}`;
    else paragraphs.push((open = { command, text: line.slice(head.length), line: index + 1, column: head.length + 1 }));
  }
  return paragraphs;
}

export function expandTabs(text: string): string {
  let column = 0;
  return text.replace(/[\t\n]|[^\t\n]+/g, (part) => {
    const expanded = part === "\t" ? " ".repeat(8 - (column % 8)) : part;
    column = part === "\n" ? 0 : column + expanded.length;
    return expanded;
  });
}
