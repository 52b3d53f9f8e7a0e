import { createHash } from "node:crypto";
import { dirname, resolve, sep } from "node:path";
import { InputError, type Place } from "../../../host/diagnostics.js";
import { withoutUnicodeMarks } from "../../../host/encoding.js";
import type { Host } from "../../../host/host.js";
import { expandGlobs } from "../glob.js";
import type { FromLua, Native } from "./values.js";

/** All that a script can reach: the project's files, read only, and the build's time. */
export function nativesFor(
  file: string,
  host: Host,
  place: () => Place,
  skip: (action: string, output?: string) => void,
): Record<string, Native> {
  let current = dirname(file);
  const locate = (path: FromLua): string => resolve(current, String(path));
  const read = (path: FromLua): Buffer | undefined => {
    const source = host.read(locate(path), place());
    return source && withoutUnicodeMarks(source.bytes);
  };
  return {
    resolve: (path) => locate(path).replaceAll(sep, "/"),
    chdir: (path) => void (current = locate(path)),
    // Patterns in scripts are written for `\n`.
    read: (path) => {
      const text = read(path)?.toString("latin1");
      return text === undefined ? undefined : Buffer.from(text.replace(/\r\n?/g, "\n"), "latin1");
    },
    script: (path) => {
      const code = read(path);
      if (code?.subarray(0, 1024).includes(0)) {
        throw new InputError("binary-file", "this is a binary file, not Lua", {
          file: locate(path),
          line: 1,
          column: 1,
        });
      }
      return code?.[0] === 0x23 ? Buffer.concat([Buffer.from("--"), code]) : code;
    },
    fail: (path, message) => {
      const [, line = "1", cause = String(message)] = /:(\d+): ([^]*)/.exec(String(message)) ?? [];
      throw new InputError("lua-syntax", cause, { file: locate(path), line: Number(line), column: 1 });
    },
    kind: (path) => host.kindOf(locate(path)),
    size: (path) => host.read(locate(path), place())?.bytes.length,
    glob: (path, glob) => expandGlobs(locate(path), [String(glob)], host, true),
    skip: (action, output) => void skip(String(action), output?.toString()),
    time: (fields) => (fields instanceof Map ? timeOf(fields) : host.now.getTime()) / 1000,
    md5: (text) =>
      createHash("md5")
        .update(text instanceof Buffer ? text : String(text))
        .digest(),
    upper: (text) => String(text).toUpperCase(),
    lower: (text) => String(text).toLowerCase(),
  };
}

function timeOf(fields: Map<string | number, FromLua>): number {
  const field = (name: string, absent = 0): number => Number(String(fields.get(name) ?? absent));
  return Date.UTC(field("year"), field("month") - 1, field("day"), field("hour", 12), field("min"), field("sec"));
}
