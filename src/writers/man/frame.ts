import { join } from "node:path";
import type Handlebars from "handlebars";
import runtime from "handlebars/runtime.js";
import { readAsset } from "../../host/assets.js";
import { InputError } from "../../host/diagnostics.js";
import { decodeText } from "../../host/encoding.js";
import type { Host } from "../../host/host.js";

/** What `templates/man/page.hbs` may use. Every string is roff already. */
export interface FrameFields {
  title: string;
  section: string;
  date: string;
  source: string;
  manual: string;
  /** The text of the NAME section, unless `body` has its own. */
  nameLine: string;
  body: string;
  footnotes: string;
  authors: string[];
  hasTables: boolean;
  /** Whether NAME has characters beyond ASCII. The rest of the page never has. */
  hasUtf8: boolean;
}

export type Frame = (fields: FrameFields) => string;

let builtIn: Frame | undefined;

/** The user's `man/page.hbs` below `templates` if there is one, else the one that the build compiled. */
export async function loadFrame(host: Host, templates: string | undefined): Promise<Frame> {
  const source = templates === undefined ? undefined : host.read(join(templates, "man/page.hbs"));
  if (!source) {
    builtIn ??= (runtime as typeof Handlebars).template(new Function(`return ${readAsset("man-page.js")}`)());
    return builtIn;
  }
  const { default: compiler } = await import("handlebars");
  const frame = compiler.compile(decodeText(source, host), { noEscape: true });
  return (fields) => {
    try {
      return frame(fields);
    } catch (error) {
      const { message, lineNumber } = error as Error & { lineNumber?: number };
      const line = lineNumber ?? Number(/on line (\d+)/.exec(message)?.[1] ?? 1);
      const place = { file: source.path, line, column: 1 };
      throw new InputError("bad-template", `the template is faulty: ${message.split("\n").at(-1)}`, place);
    }
  };
}
