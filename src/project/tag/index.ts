import { basename } from "node:path";
import { InputError, startOf, UsageError } from "../../host/diagnostics.js";
import { asBuffer } from "../../host/encoding.js";
import type { Host } from "../../host/host.js";
import type { BuildScript, ProjectConfig } from "../config/index.js";
import { EditableText } from "./editable-text.js";
import { changelogEntries, findMentions, isChangelog } from "./mentions.js";
import { isoDate, valueOf, type Mark } from "./stamps.js";
import { packageVersion, pathsIn, versionedFiles } from "./versions.js";

export interface Tag {
  /** Without one, only the date is set. */
  version?: string;
  /** YYYY-MM-DD. */
  date: string;
}

export function parseTag(version: string | undefined, date: string): Tag {
  if (version !== undefined && !/^\w[\w.+:-]*$/.test(version))
    throw new UsageError(`${version} is not a version: write one such as 1.2a`);
  const iso = /^\d{4}([-/])\d\d\1\d\d$/.test(date) ? isoDate(date) : "";
  if (!iso || !new Date(iso).toJSON()?.startsWith(iso))
    throw new UsageError(`--date ${date}: write a date as YYYY-MM-DD`);
  return { version, date: iso };
}

/** The files that the tag changes, with their new text. Nothing is written. */
export function planTag(config: ProjectConfig, tag: Tag, host: Host): EditableText[] {
  const files = new Map<string, EditableText>();
  let placesFound = 0;
  const visit = (project: ProjectConfig): void => {
    project.modules.forEach(visit);
    const updateTag = project.script?.updateTag;
    if (!updateTag) project.script?.afterTag(tag.version, tag.date);
    placesFound += updateTag ? tagByScript(project, updateTag, tag, files, host) : tagStamps(project, tag, files, host);
  };
  visit(config);
  const changed = [...files.values()].filter((file) => file.changed);
  if (placesFound === 0) {
    throw new InputError(
      "no-version",
      "no file of the project states a version or date",
      startOf(config.origins[0] ?? config.directory),
      {
        hint: `write one as in \\ProvidesPackage{${config.name}}[${tag.date} v${tag.version?.replace(/^v/, "") ?? "1.0"} What it does].`,
      },
    );
  }
  if (changed.length === 0 && config.script?.updateTag) {
    host.diagnostics.report(
      "warning",
      "tag-unchanged",
      "update_tag changes no file",
      startOf(config.origins[0] ?? config.directory),
      {
        hint: "the files have this tag already, or its patterns no longer match them.",
      },
    );
  }
  return changed;
}

function tagByScript(
  config: ProjectConfig,
  updateTag: NonNullable<BuildScript["updateTag"]>,
  { version, date }: Tag,
  files: Map<string, EditableText>,
  host: Host,
): number {
  const paths = pathsIn(config, config.files.tag ?? [], host);
  for (const source of paths.flatMap((path) => host.read(path) ?? [])) {
    const file = files.get(source.path) ?? new EditableText(source);
    if (file.isBinary) continue;
    files.set(file.path, file);
    file.text = asBuffer(updateTag(basename(file.path), Buffer.from(file.text, "latin1"), version, date)).toString(
      "latin1",
    );
  }
  config.script?.afterTag(version, date);
  return paths.length;
}

function tagStamps(config: ProjectConfig, tag: Tag, files: Map<string, EditableText>, host: Host): number {
  const version = tag.version?.replace(/^v(?=\d)/, "");
  const versioned = versionedFiles(config, host, config.files.tag).filter(({ file }) => !files.has(file.path));
  const stamped = versioned.flatMap(({ stamps }) => stamps.flatMap(({ marks }) => marks));
  if (stamped.length > 0 && version !== undefined && !/^\d/.test(version))
    throw new UsageError(`${tag.version} is not a version: start it with a digit`);
  const keyOf = ({ kind, value }: Mark): string => (kind === "date" ? isoDate(value) : value);
  const present = new Set(stamped.map(keyOf));
  const old = packageVersion(config.name, versioned)?.version;
  for (const { file, stamps } of versioned) {
    const own = stamps
      .flatMap(({ marks }) => marks)
      .find(({ kind, value }) => kind === "version" && value !== old && value !== version);
    if (old && own && version) {
      host.diagnostics.report(
        "note",
        "tag-own-version",
        `this had a version of its own, ${own.value}`,
        file.placeAt(own.offset),
        {
          hint: "to leave it alone, list only the other files as files.tag in dtxkit.toml.",
        },
      );
    }
    // A passing mention is of this package only if it says what the stamps say.
    const mentions = findMentions(file.text, file.path).filter((marks) =>
      marks.every((mark) => present.has(keyOf(mark))),
    );
    const marks = new Map(
      [...stamps.flatMap((stamp) => stamp.marks), ...mentions.flat()].map((mark) => [mark.offset, mark]),
    );
    let [text, at] = ["", 0];
    for (const { kind, value, offset } of [...marks.values()].sort((a, b) => a.offset - b.offset)) {
      text +=
        file.text.slice(at, offset) +
        (kind === "version" ? (version ?? value) : tag.date.replaceAll("-", value.charAt(4)));
      at = offset + value.length;
    }
    file.text = text + file.text.slice(at);
    if (version && isChangelog(file.path)) file.text = withRelease(file.text, version, tag.date);
    files.set(file.path, file);
  }
  const [first] = versioned.filter(({ stamps }) => stamps.length > 0);
  if (first && version && !valueOf(stamped, "version")) {
    const place = first.file.placeAt(first.stamps[0]?.marks[0]?.offset ?? 0);
    host.diagnostics.report("warning", "no-version", "the sources state a date but no version", place, {
      hint: `only the date is set. Write v${version} after it to have both set.`,
    });
  }
  return stamped.length;
}

/** Puts what a changelog lists as unreleased under a heading for this release, written like the one before it. */
function withRelease(text: string, version: string, date: string): string {
  const entries = changelogEntries(text);
  if (entries.some(({ marks }) => valueOf(marks, "version") === version)) return text;
  const last = entries[0]?.marks.find(({ kind }) => kind === "version");
  const name = last && text[last.offset - 1] === "v" ? `v${version}` : version;
  return text.replace(
    /^(#+ +)(\[?)unreleased(\]?) *$/im,
    (heading, level: string, open: string, close: string) => `${heading}\n\n${level}${open}${name}${close} - ${date}`,
  );
}
