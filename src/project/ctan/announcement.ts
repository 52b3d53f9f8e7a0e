import { basename } from "node:path";
import { plainText } from "../../document/text.js";
import { walk } from "../../document/walk.js";
import { startOf } from "../../host/diagnostics.js";
import type { UploadFields } from "../config/index.js";
import { changelogEntries, isChangelog } from "../tag/mentions.js";
import { isoDate, valueOf } from "../tag/stamps.js";
import { packageVersion, versionedFiles, type VersionedFile } from "../tag/versions.js";
import { treesOf, type Release } from "./releases.js";

const CHANGE = /^%[ \t]*\\changes\s*\{([^{}]{0,40})\}[\s%]*\{[^{}]{0,40}\}[\s%]*\{/gm;
const LONGEST_CHANGE = 2000;

const bare = (version: string): string => version.trim().replace(/^v(?=\d)/i, "");

/** The fields of CTAN's upload form: what the configuration says, over what the sources do. */
export async function uploadFields(release: Release): Promise<UploadFields> {
  const { config, packages, host } = release;
  const files = [...new Set([config, ...packages.map((built) => built.config)])].flatMap((each) =>
    versionedFiles(each, host),
  );
  const stated = packageVersion(config.name, files);
  const manuals = packages.flatMap((built) => built.manuals);
  const { meta } = manuals.find(({ stem }) => stem === config.name) ?? manuals[0] ?? {};
  const { announcement_file: announcementFile, note_file: noteFile, ...given } = config.ctan.upload;
  const fromFile = (name: unknown): string | undefined => {
    const source =
      typeof name === "string" ? host.find(name, [config.directory], startOf(config.directory)) : undefined;
    return source && Buffer.from(source.bytes).toString();
  };
  const logged =
    files.filter(({ file }) => isChangelog(file.path)).flatMap(({ file }) => changelogEntries(file.text))[0]?.marks ??
    [];
  const own =
    stated?.version ?? meta?.version ?? stated?.date ?? valueOf(logged, "version") ?? valueOf(logged, "date") ?? "";
  const derived = {
    pkg: config.ctan.name,
    version: [own, own === stated?.date ? undefined : stated?.date].filter(Boolean).join(" "),
    author: meta?.authors?.join("; "),
    summary: meta?.summary,
    announcement:
      fromFile(announcementFile) ?? (await announce(release, bare(own || String(given.version ?? "")), files)),
    note: fromFile(noteFile),
  };
  return { ...Object.fromEntries(Object.entries(derived).filter(([, value]) => value)), ...given } as UploadFields;
}

async function announce(release: Release, version: string, files: readonly VersionedFile[]): Promise<string> {
  const typeset = new Set<string>();
  for (const tree of await treesOf(release.packages.flatMap(({ manuals }) => manuals))) {
    walk(tree, (node) => {
      if (node.type !== "change" || bare(node.version) !== version) return;
      typeset.add(`${node.subject ? `${node.subject}: ` : ""}${plainText(node.text).replace(/\s+/g, " ").trim()}`);
    });
  }
  // A manual that stops before the implementation has only some of the changes. An edition leaves some out on purpose.
  const written =
    release.config.editions.length > 0 ? [] : [...new Set(files.flatMap((file) => changesIn(file, version)))];
  const changes = written.length > typeset.size ? written : [...typeset];
  const title = `${release.config.ctan.name} ${version}`.trim();
  const body =
    changes.length > 0 ? changes.map((change) => `- ${change}`).join("\n") : changelogSection(files, version);
  return body ? `Changes in ${title}:\n\n${body}\n` : `${title} is released.\n`;
}

function changesIn({ file }: VersionedFile, version: string): string[] {
  if (!/\.(dtx|fdd)$/i.test(basename(file.path))) return [];
  return [...file.text.matchAll(CHANGE)]
    .filter((match) => bare(match[1] ?? "") === version)
    .map(({ 0: head, index }) => {
      const rest = file.text.slice(index + head.length, index + LONGEST_CHANGE);
      let depth = 1;
      const end = [...rest.matchAll(/\\[^]|[{}]/g)].find(
        ([token]) => (depth += token === "{" ? 1 : token === "}" ? -1 : 0) === 0,
      );
      return withoutMarkup(file.readable(rest.slice(0, end?.index)));
    });
}

/** Enough for the markup of a one-line change: other commands stay as they are written. */
function withoutMarkup(text: string): string {
  return text
    .replace(/\n%/g, " ")
    .replace(/\\(?:cs|tn)\s*\{([^{}]*)\}/g, "\\$1")
    .replace(/\\(LaTeXe?|TeX|BibTeX|LuaTeX|XeTeX)\b(?:\{\}|\\(?= ))?/g, "$1")
    .replace(/\\[a-zA-Z]+\{([^{}]*)\}|\|([^|]*)\|/g, "$1$2")
    .replace(/\\([#$%&_ ])/g, "$1")
    .replace(/[\s~]+/g, " ")
    .trim();
}

function changelogSection(files: readonly VersionedFile[], version: string): string | undefined {
  for (const { file } of files.filter((each) => isChangelog(each.file.path))) {
    const entry = changelogEntries(file.text).find(({ marks }) =>
      [valueOf(marks, "version"), isoDate(valueOf(marks, "date") ?? "")].includes(version),
    );
    if (entry) return file.readable(entry.body);
  }
  return undefined;
}
