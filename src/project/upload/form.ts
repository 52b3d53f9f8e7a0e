/** The fields of CTAN's upload form, as version 1.1 of its API has them. */
import { nearest } from "../../host/spelling.js";
import type { UploadFields } from "../config/index.js";

/** The longest value of each field, in characters. */
const LENGTHS: Record<string, number> = {
  pkg: 32,
  version: 32,
  summary: 128,
  author: 128,
  uploader: 255,
  email: 255,
  ctanPath: 255,
  license: 2048,
  topic: 1024,
  home: 255,
  repository: 255,
  bugtracker: 255,
  development: 255,
  support: 255,
  update: 8,
  description: 4096,
  announcement: 8192,
  note: 4096,
};

const REQUIRED = ["pkg", "version", "author", "email", "uploader", "ctanPath", "license", "summary", "description"];
const ADDRESSES = ["home", "repository", "bugtracker", "development", "support"];
const REPEATABLE = ["author", "license", "topic", ...ADDRESSES];
/** l3build's keys that are not sent. */
const LOCAL = ["announcement_file", "note_file", "curlopt_file"];
const LICENCE = new RegExp(
  `^(${[
    String.raw`lppl(1|1\.2|1\.3[abc]?)?`,
    String.raw`gpl([123]\+?)?|lgpl(2\.1|3)?|agpl3|fdl`,
    String.raw`0bsd|bsd[234]?|mit|x11|isc|apache2|artistic2?|eupl|ofl|gfl|gfsl|opl|knuth|pd`,
    String.raw`cc0|cc-by(-nc)?(-sa|-nd)?-[1-4]`,
    "other-free|other-nonfree|nocommercial|nosell|nosource|shareware|noinfo|collection|digest",
  ].join("|")})$`,
);

export interface FormFault {
  field: string;
  message: string;
  hint: string;
  /** Whether CTAN is sure to refuse it. */
  certain: boolean;
}

/** What is sent: each value of each field that has one, in the order for showing them. */
export function formEntries(fields: UploadFields): [name: string, value: string][] {
  return Object.keys(LENGTHS).flatMap((name) =>
    [fields[name] ?? []]
      .flat()
      .map((value): [string, string] => [name, String(value).trim()])
      .filter(([, value]) => value !== ""),
  );
}

export function missingFields(fields: UploadFields): string[] {
  const given = new Set(formEntries(fields).flatMap(([name, value]) => (value === "ask" ? [] : name)));
  return REQUIRED.filter((name) => !given.has(name));
}

export function formFaults(fields: UploadFields): FormFault[] {
  const faults: FormFault[] = [];
  const add = (field: string, message: string, hint: string, certain = true): void =>
    void faults.push({ field, message, hint, certain });
  for (const [name, value] of Object.entries(fields)) {
    const near = nearest(name, Object.keys(LENGTHS));
    if (!Object.hasOwn(LENGTHS, name) && !LOCAL.includes(name))
      add(name, `CTAN's form has no field ${name}`, near ? `did you mean ${near}?` : "it is not sent.", false);
    else if (Array.isArray(value) && !REPEATABLE.includes(name)) add(name, `${name} is a list`, "give it one value.");
  }
  for (const [name, value] of formEntries(fields)) {
    const [length, most = 0] = [[...value].length, LENGTHS[name]];
    if (length > most) add(name, `${name} has ${length} characters, and CTAN takes ${most}`, "shorten it.");
    if (value === "ask") add(name, `${name} is "ask", which only l3build asks for`, "give it a value.");
    else if (name === "license" && !value.split(/[;,\s]+/).every((key) => LICENCE.test(key)))
      add(
        name,
        `license "${value}" is not one of CTAN's keys`,
        "use one such as lppl1.3c, mit, gpl3+ or other-free.",
        false,
      );
    else if (name === "email" && !/^[^@\s]+@[^@\s]+\.[^@\s]+/.test(value))
      add(name, `email "${value}" is not an address`, "CTAN writes to it about the upload.", false);
    else if (ADDRESSES.includes(name) && !/^(https?|ftp|mailto|git|svn)[:+]/.test(value))
      add(name, `${name} "${value}" is not a URL`, "start it with https://.", false);
  }
  return faults;
}
