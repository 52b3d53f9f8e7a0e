import { fstatSync, statSync, writeSync } from "node:fs";

export type Stream = 1 | 2;

/** Where a call's words go. Tests supply their own. */
export interface Terminal {
  write(stream: Stream, text: string): void;
  isInteractive(stream: Stream): boolean;
}

/** Writes to the file descriptors, since setting up `process.stdout` takes longer than unpacking a small file. */
export const standardStreams: Terminal = {
  write(stream, text) {
    if (process.platform === "win32") return void (stream === 1 ? process.stdout : process.stderr).write(text);
    let rest = Buffer.from(text);
    while (rest.length > 0) {
      try {
        rest = rest.subarray(writeSync(stream, rest));
      } catch (error) {
        // A reader that has gone away is no reason to leave the work undone.
        if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      }
    }
  },
  isInteractive(stream) {
    if (process.platform === "win32") return process.getBuiltinModule("node:tty").isatty(stream);
    // `node:tty` would load the network modules. Of the devices, only the null one is in common use besides terminals.
    const stats = fstatSync(stream);
    return stats.isCharacterDevice() && stats.rdev !== statSync("/dev/null", { throwIfNoEntry: false })?.rdev;
  },
};

const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

function hex(char: string): string {
  return char.charCodeAt(0).toString(16).padStart(4, "0");
}

/** One line of text with its control characters spelled out, the ASCII ones as TeX spells them. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) =>
    char < "\x80" ? `^^${String.fromCharCode(char.charCodeAt(0) ^ 64)}` : `<U+${hex(char)}>`,
  );
}

/** JSON on one line. `JSON.stringify` alone lets the 8-bit control characters through. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(UNPRINTABLE, (char) => `\\u${hex(char)}`);
}
