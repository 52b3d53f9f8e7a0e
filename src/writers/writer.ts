import type { Root } from "../document/tree.js";
import type { Host } from "../host/host.js";

export interface OutputFile {
  /** Relative to the output folder, with `/` between its parts. */
  name: string;
  bytes: Uint8Array;
}

export interface WriteOptions {
  /** The output's name without its ending. */
  stem: string;
  /** The folder whose templates override the built-in ones. */
  templates?: string;
  /** For each man page of the project, such as `relay(8)`, the stem of its output. */
  manPages?: Record<string, string>;
  /** Overrides the document's paper size. */
  paper?: "a4" | "letter";
  /** Font files for characters that the built-in fonts lack. */
  fonts?: string[];
  /** One HTML page for each top-level section. */
  splitHtml?: boolean;
  /** The blocks of HTML name their lines in the source, for the live preview. */
  sourceLines?: boolean;
  /** A PDF comes with a SyncTeX file. */
  synctex?: boolean;
  /** The bundle's front page, relative to this manual. HTML links to it and searches all its manuals. */
  frontPage?: { title: string; href: string };
  /** A PDF of the same stem lies beside the HTML, which links to it. */
  hasPdf?: boolean;
  /** The address at which this manual's folder is published, with a `/` at its end. */
  folderUrl?: string;
  /** The address of a line of the source, with `{path}` and `{line}` in it. */
  sourceUrl?: string;
}

/** Takes a tree that has been through the passes, and leaves it unchanged. The first file is the main one. */
export type Writer = (tree: Root, host: Host, options: WriteOptions) => OutputFile[] | Promise<OutputFile[]>;
