import type { Root } from "../document/tree.js";
import type { Host, Source } from "../host/host.js";

export interface ReadOptions {
  /** Macros that are set before the document starts. */
  defines?: Record<string, string>;
  /** The environment variables that a document may read. */
  environment?: Record<string, string>;
  edition?: string;
  /** TeX code that runs before a LaTeX document, like l3build's `typesetcmds`. */
  typesetCommands?: string;
  /** Lets raw HTML in a source through to the HTML writer. */
  rawHtml?: boolean;
  /** Whose design the PDF has. When absent, the author's if the document asks for one. */
  design?: "author" | "dtxkit";
}

/** Reports what it recovers from to `host.diagnostics`, and throws an `InputError` when it cannot go on. */
export type Reader = (source: Source, host: Host, options: ReadOptions) => Root;
