import { UsageError } from "../host/diagnostics.js";
import type { Host, Source } from "../host/host.js";

export interface LineOrigin {
  file: string;
  line: number;
}

export interface GeneratedFile {
  /** Relative to the output folder. */
  name: string;
  bytes: Uint8Array;
  /** The absolute paths and guard options that it was made from. */
  sources: { path: string; options: string[] }[];
  /** The label of the `\usedir` in force. */
  directoryLabel?: string;
  /** Where each line came from: index 0 is line 1. Preamble lines point into the batch file. */
  lineMap(): LineOrigin[];
}

export interface Unpacked {
  files: GeneratedFile[];
  /** What the batch file said with `\Msg`. */
  messages: string[];
}

/** Whether this is a `.ins` file or a self-extracting source. */
export function isBatchFile({ path, bytes }: Source): boolean {
  return /\.ins$/i.test(path) || /^[^%\n]*\\input\s*\{?(l3|ctx)?docstrip/m.test(Buffer.from(bytes).toString("latin1"));
}

/** Runs a batch file. Its results also go into the host's scratch layer, beside the batch file. */
export function runBatchFile(_batch: Source, _host: Host): Unpacked {
  throw new UsageError("unpacking is not implemented yet");
}
