import * as v from "valibot";
import { defaultLimits } from "../../host/limits.js";
import { writers, type OutputFormat } from "../../writers/formats.js";
import { isWebAddress } from "./addresses.js";
import { defaultFiles } from "./defaults.js";

// Each message completes "KEY must be …".
const text = v.string("a string");
const flag = v.boolean("true or false");
const texts = v.array(text, "a list of strings");
const name = v.pipe(text, v.regex(/^[\p{L}\p{N}][\p{L}\p{N}._+-]*$/u, "a name of letters, digits, dots and hyphens"));
const address = v.pipe(text, v.check(isWebAddress, "an address that starts with https:// or http://"));
const count = v.pipe(v.number("a number"), v.safeInteger("a whole number"), v.minValue(1, "at least 1"));
const scalar = v.pipe(v.union([v.string(), v.number(), v.boolean()], "a string"), v.transform(String));
const values = v.record(v.string(), scalar, "a table");
const oneOrMore = v.union([text, texts], "a string or a list of strings");

const oneOf = <const Option extends string>(options: readonly Option[]) =>
  v.picklist(options, `one of ${options.map((option) => `"${option}"`).join(", ")}`);

const table = <Entries extends v.ObjectEntries>(entries: Entries) => v.partial(v.strictObject(entries, "a table"));

const each = <Key extends string, Schema>(keys: readonly Key[], schema: Schema): Record<Key, Schema> =>
  Object.fromEntries(keys.map((key) => [key, schema])) as Record<Key, Schema>;

const keysOf = <Table extends object>(object: Table): (keyof Table & string)[] =>
  Object.keys(object) as (keyof Table & string)[];

/** The format of dtxkit.toml. Keys may be added, and none may change its meaning. */
export const schema = table({
  name,
  bundle: name,
  modules: texts,
  dependencies: texts,
  formats: v.array(oneOf<OutputFormat>(keysOf(writers)), "a list of formats"),
  typesetCommands: text,
  texPaths: texts,
  rawHtml: flag,
  splitHtml: flag,
  design: oneOf(["author", "dtxkit"]),
  paper: oneOf(["a4", "letter"]),
  fonts: texts,
  templates: text,
  defines: values,
  env: values,
  editions: v.record(name, table({ defines: values, env: values, manuals: texts }), "a table"),
  directories: table(each(["source", "doc", "text", "support"], text)),
  files: table(each(["unpack", "typeset", "tag", ...keysOf(defaultFiles)], texts)),
  limits: table(each(keysOf(defaultLimits), count)),
  check: table({ ignore: texts }),
  site: table({
    url: address,
    source: v.pipe(address, v.includes("{path}", "an address with {path} in it")),
  }),
  ctan: table({
    name,
    archive: name,
    readme: text,
    tds: flag,
    flatten: flag,
    flattenTds: flag,
    tdsRoot: name,
    tdsLocations: texts,
    tdsDirectories: v.record(v.string(), text, "a table"),
    upload: table({
      ...each(
        ["announcement", "author", "ctanPath", "description", "email", "note", "summary", "uploader", "version"],
        text,
      ),
      ...each(["bugtracker", "development", "home", "license", "repository", "support", "topic"], oneOrMore),
      update: flag,
    }),
  }),
});

export type Settings = v.InferOutput<typeof schema>;

interface SchemaNode {
  wrapped?: SchemaNode;
  entries?: Record<string, SchemaNode>;
  value?: SchemaNode;
}

/** The keys that the table at `path` may have. */
export function keysAt(path: readonly string[]): string[] {
  let node = schema as SchemaNode | undefined;
  for (const key of path) {
    const child = node?.entries?.[key] ?? node?.value;
    node = child?.wrapped ?? child;
  }
  return Object.keys(node?.entries ?? {});
}
