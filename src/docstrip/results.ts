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
