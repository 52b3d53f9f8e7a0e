import { withoutUnicodeMarks } from "../../host/encoding.js";
import type { Source } from "../../host/host.js";

/** Whether a `.dtx` has front matter that says `prose: markdown`. */
export function hasMarkdownProse({ bytes }: Source): boolean {
  const head = withoutUnicodeMarks(bytes).toString("latin1", 0, 2 ** 16);
  return /^%[ \t]*---[ \t]*$/m.test(head) && /^%[ \t]*["']?prose["']?[ \t]*:[ \t]*["']?markdown\b/im.test(head);
}
