import type { Place } from "../host/diagnostics.js";
import type { Token } from "./tokens.js";

export interface TextFile {
  path: string;
  /** With `\n` for every line end. One character a byte where bytes must pass unchanged. */
  text: string;
  /** The job made it, so to read it is no progress through the sources. */
  isMade?: boolean;
  /** It is a package's code, whose effect may be saved. */
  isCode?: boolean;
}

export interface OutputStream {
  /** `line` has no line end, but `\n` wherever it had `\newlinechar`. */
  write(line: string, place: Place): void;
  close(): void;
}

export function fileBytesOf(client: Client, name: string): Uint8Array | undefined {
  if (client.fileBytes) return client.fileBytes(name);
  const text = client.findFile(name)?.text;
  return text === undefined ? undefined : bytesOf(text);
}

/** Characters beyond a byte come from a source in UTF-8. */
export function bytesOf(text: string): Buffer {
  return Buffer.from(text, /[^\0-\xff]/.test(text) ? "utf8" : "latin1");
}

/** What pure primitives may ask the client. The answer stays the same until something else runs. */
export const QUESTIONS = {
  mode: (client: Client) => client.mode?.() ?? "vertical",
  isInner: (client: Client) => client.isInner?.() ?? false,
  em: (client: Client) => client.fontUnit?.("em"),
  ex: (client: Client) => client.fontUnit?.("ex"),
  jobName: (client: Client) => client.jobName,
  fileSize: (client: Client, name: string) => fileBytesOf(client, name)?.length,
  ignoresBraces: (client: Client) => client.ignores?.("braces") ?? false,
  ignoresSpaces: (client: Client) => client.ignores?.("spaces") ?? false,
  ignoresPar: (client: Client) => client.ignores?.("par") ?? false,
  ignoresUnskip: (client: Client) => client.ignores?.("unskip") ?? false,
};

export type Question = keyof typeof QUESTIONS;
export type Answer<Asked extends Question = Question> = ReturnType<(typeof QUESTIONS)[Asked]>;

/** What the engine leaves to its user: typesetting, files and the terminal. */
export interface Client {
  readonly jobName: string;
  /** A character other than a brace has reached the main loop. */
  character(token: Token): void;
  /** Plain text that follows a letter in the source, in one piece. Without this, it comes by `character`. */
  text?(text: string): void;
  /** False while each character must come by `character`. */
  readonly takesText?: boolean;

  /** A name that `\mathchardef` defined has reached the main loop. */
  mathCharacter?(code: number): void;
  /** A `{` begins a group. What this returns runs as the group ends. */
  beginBrace?(): (() => void) | undefined;
  /** Whether these have no effect here, so that it need not be told of them. */
  ignores?(what: "braces" | "spaces" | "par" | "unskip"): boolean;
  undefinedCommand(token: Token): void;
  /** Called from `\edef`, `\write` and their like. If it returns, the token is kept. */
  undefinedInExpansion?(token: Token): void;
  /** What an unexpandable command adds to a `\csname`. Without this, it is a fault. */
  commandInName?(token: Token): string;
  /** What `\the` gives for a command, which in TeX can only be a font. */
  fontIdentifier?(token: Token): Token;
  /** The current font's `em` or `ex`, in scaled points. Those of 10-point Computer Modern when absent. */
  fontUnit?(unit: "em" | "ex"): number;
  /** Takes what a `\write`, `\openout` or `\closeout` without `\immediate` does. Without this, it is done at once. */
  defer?(work: () => void): void;
  /** The bytes of a file, for `\pdffilesize` and its like. */
  fileBytes?(name: string): Uint8Array | undefined;
  /** Within a box or a formula in a line. */
  isInner?(): boolean;
  /** Finds a file for `\input`, or for `\openin` with its stream. `name` is as written: the client tries `.tex`. */
  findFile(name: string, readStream?: number): TextFile | undefined;
  /** Carries out `\input` in the client's own way. False leaves it to the engine. */
  input?(name: string): boolean;
  openOutput(name: string): OutputStream;
  /** From `\message`, and from `\write` to the terminal. */
  message(text: string): void;
  /** Takes the place of the warning that `\write18` runs nothing. */
  shellEscape?(commandLine: string): void;
  /** Vertical when absent. */
  mode?(): "vertical" | "horizontal" | "math";
}
