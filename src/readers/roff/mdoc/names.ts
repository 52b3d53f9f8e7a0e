/** What mdoc's abbreviations stand for. */

export const STRINGS = new Map(
  Object.entries({
    Am: "&", Ba: "|", Ge: "≥", Gt: ">", If: "infinity", Le: "≤", Lq: "“", Lt: "<", Na: "NaN", Ne: "≠", Pi: "pi", Pm: "±",
    Rq: "”", Ai: "ANSI", Px: "POSIX", q: "\\(dq", lp: "(", rp: ")", aa: "´", ga: "`", ua: "↑", va: "↕", "<=": "≤", ">=": "≥",
    "left-bracket": "[", "right-bracket": "]", "left-parenthesis": "(", "right-parenthesis": ")",
  }),
); // prettier-ignore

/** By the first character of a page's section. */
export const VOLUMES: Record<string, string> = {
  1: "General Commands Manual",
  2: "System Calls Manual",
  3: "Library Functions Manual",
  4: "Device Drivers Manual",
  5: "File Formats Manual",
  6: "Games Manual",
  7: "Miscellaneous Information Manual",
  8: "System Manager's Manual",
  9: "Kernel Developer's Manual",
};

const STANDARDS = new Map<string, [title: string, alias?: string]>([
  ["ansiC", ["ANSI X3.159-1989", "ANSI C89"]],
  ["ansiC-89", ["ANSI X3.159-1989", "ANSI C89"]],
  ["isoC", ["ISO/IEC 9899:1990", "ISO C90"]],
  ["isoC-90", ["ISO/IEC 9899:1990", "ISO C90"]],
  ["isoC-amd1", ["ISO/IEC 9899/AMD1:1995", "ISO C90, Amendment 1"]],
  ["isoC-tcor1", ["ISO/IEC 9899/TCOR1:1994", "ISO C90, Technical Corrigendum 1"]],
  ["isoC-tcor2", ["ISO/IEC 9899/TCOR2:1995", "ISO C90, Technical Corrigendum 2"]],
  ["isoC-99", ["ISO/IEC 9899:1999", "ISO C99"]],
  ["isoC-2011", ["ISO/IEC 9899:2011", "ISO C11"]],
  ["isoC-2023", ["ISO/IEC 9899:2024", "ISO C23"]],
  ["iso9945-1-90", ["ISO/IEC 9945-1:1990", "POSIX.1"]],
  ["iso9945-1-96", ["ISO/IEC 9945-1:1996", "POSIX.1"]],
  ["iso9945-2-93", ["ISO/IEC 9945-2:1993", "POSIX.2"]],
  ["p1003.1-96", ["ISO/IEC 9945-1:1996", "POSIX.1"]],
  ["ieee754", ["IEEE Std 754-1985"]],
  ["iso8601", ["ISO 8601"]],
  ["iso8802-3", ["ISO 8802-3: 1989"]],
  ["ieee1275-94", ["IEEE Std 1275-1994", "Open Firmware"]],
  ["xpg3", ["X/Open Portability Guide Issue 3", "XPG3"]],
  ["xpg4", ["X/Open Portability Guide Issue 4", "XPG4"]],
  ["xpg4.2", ["X/Open Portability Guide Issue 4, Version 2", "XPG4.2"]],
  ["xbd5", ["X/Open Base Definitions Issue 5", "XBD5"]],
  ["xcu5", ["X/Open Commands and Utilities Issue 5", "XCU5"]],
  ["xsh4.2", ["X/Open System Interfaces and Headers Issue 4, Version 2", "XSH4.2"]],
  ["xsh5", ["X/Open System Interfaces and Headers Issue 5", "XSH5"]],
  ["xns5", ["X/Open Networking Services Issue 5", "XNS5"]],
  ["xns5.2", ["X/Open Networking Services Issue 5.2", "XNS5.2"]],
  ["xcurses4.2", ["X/Open Curses Issue 4, Version 2", "XCURSES4.2"]],
  ["svid4", ["System V Interface Definition, Fourth Edition", "SVID4"]],
]);

export function standard(key: string): string | undefined {
  const [, part, amendment = "", year] = /^-p1003\.([12])([a-z])?(?:-(\d\d|\d{4}))?$/.exec(key) ?? [];
  const [, edition] = /^-susv([1-5])$/.exec(key) ?? [];
  const posix = `IEEE Std 1003.${part}${amendment}${year ? `-${year.padStart(4, "19")}` : ""}`;
  const [title, alias] =
    STANDARDS.get(key.slice(1)) ??
    (part ? [posix, `POSIX.${part}${part === "1" ? amendment : ""}`] : undefined) ??
    (edition ? [`Version ${edition} of the Single UNIX Specification`, `SUSv${edition}`] : []);
  return alias ? `${title} (“${alias}”)` : title;
}

const LIBRARIES = new Map([
  ["libc", "Standard C Library"],
  ["libcrypt", "Crypt Library"],
  ["libcurses", "Curses Library"],
  ["libedit", "Command Line Editor Library"],
  ["libm", "Math Library"],
  ["libpthread", "POSIX Threads Library"],
  ["librt", "POSIX Real-time Library"],
  ["libutil", "System Utilities Library"],
  ["libz", "Compression Library"],
]);

export function library(name: string): string {
  const title = LIBRARIES.get(name);
  return title ? `${title} (${name}, -l${name.slice(3)})` : `library “${name}”`;
}

/** For `.At`. */
export function unixVersion(key = ""): string {
  const [, research] = /^v([1-7])$/.exec(key) ?? [];
  const [, system, release] = /^(III|V)(?:\.([1-4]))?$/.exec(key) ?? [];
  if (research) return `Version ${research} AT&T UNIX`;
  if (system) return `AT&T System ${system}${release ? ` Release ${release}` : ""} UNIX`;
  return key === "32v" ? "Version 7 AT&T UNIX/32V" : `AT&T UNIX ${key}`.trimEnd();
}
