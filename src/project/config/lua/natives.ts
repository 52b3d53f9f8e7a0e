import { dirname, resolve } from "node:path";
import { InputError, type Place } from "../../../host/diagnostics.js";
import { withoutUnicodeMarks } from "../../../host/encoding.js";
import type { Host } from "../../../host/host.js";
import { expandGlobs } from "../glob.js";
import type { FromLua, Native, ToLua } from "./values.js";

/** All that a script can reach: the project's files, read only, and the build's time. */
export function nativesFor(
  file: string,
  host: Host,
  place: () => Place,
  skip: (action: string, output?: string) => void,
): Record<string, Native> {
  const locate = (path: FromLua): string => resolve(dirname(file), String(path));
  const read = (path: FromLua): Buffer | undefined => {
    const source = host.read(locate(path), place());
    return source && withoutUnicodeMarks(source.bytes);
  };
  return {
    resolve: locate,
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
    glob: (path, glob) => expandGlobs(locate(path), [String(glob)], host, true),
    skip: (action, output) => void skip(String(action), output?.toString()),
    time: (fields) => Math.floor((fields instanceof Map ? timeOf(fields) : host.now.getTime()) / 1000),
    date: (format, time) =>
      formatDate(String(format ?? "%c"), typeof time === "number" ? new Date(time * 1000) : host.now),
  };
}

function timeOf(fields: Map<string | number, FromLua>): number {
  const field = (name: string, absent = 0): number => Number(String(fields.get(name) ?? absent));
  return Date.UTC(field("year"), field("month") - 1, field("day"), field("hour", 12), field("min"), field("sec"));
}

/** `os.date`, always in UTC. */
function formatDate(format: string, date: Date): ToLua {
  const [, Y = "", m = "", d = "", H = "", M = "", S = ""] =
    /(\d+)-(\d+)-(\d+)T(\d+):(\d+):(\d+)/.exec(date.toJSON()) ?? [];
  if (/^!?\*t/.test(format))
    return { year: +Y, month: +m, day: +d, hour: +H, min: +M, sec: +S, wday: date.getUTCDay() + 1 };
  const named = (options: Intl.DateTimeFormatOptions): string =>
    date.toLocaleString("en-US", { ...options, timeZone: "UTC" });
  const numeric: Record<string, string> = {
    Y,
    m,
    d,
    H,
    M,
    S,
    y: Y.slice(2),
    e: d.replace(/^0/, " "),
    F: `${Y}-${m}-${d}`,
    T: `${H}:${M}:${S}`,
    c: date.toUTCString(),
    "%": "%",
  };
  return format.replace(/^!/, "").replace(/%(.)/g, (whole, letter: string) => {
    if (/b/i.test(letter)) return named({ month: letter === "B" ? "long" : "short" });
    if (/a/i.test(letter)) return named({ weekday: letter === "A" ? "long" : "short" });
    return numeric[letter] ?? whole;
  });
}
