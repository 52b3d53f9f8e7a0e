import type { Host } from "../host/host.js";
import { releasesOf } from "./changes.js";
import { contentsEntries } from "./contents.js";
import { indexGroups, type OnLooseRange } from "./index-entries.js";
import { inlineLinkDefinitions, linkNonterminals, numberFootnotes, resolveReferences } from "./references.js";
import { Survey } from "./survey.js";
import { plainText } from "./text.js";
import type { Contents, Index, Release, Root } from "./tree.js";
import { placeOf } from "./walk.js";

/** Runs the passes over a reader's tree, in place. A second run changes nothing. */
export function resolveDocument(tree: Root, host: Host): void {
  const survey = new Survey(tree);
  inlineLinkDefinitions(survey);
  numberFootnotes(survey);
  linkNonterminals(survey);
  resolveReferences(tree, survey, host);

  const entries: { [Of in Contents["of"]]?: Contents["entries"] } = {};
  for (const node of survey.all("contents")) node.entries = entries[node.of] ??= contentsEntries(survey, node.of);
  let groups: Index["groups"];
  const onLooseRange: OnLooseRange = (entry) => {
    const term = entry.path.map((level) => plainText(level.term)).join(", ");
    const message = `the index's range for "${term}" has no ${entry.range === "end" ? "start" : "end"}`;
    host.diagnostics.report("note", "index-entry", message, placeOf(entry, tree), {
      hint: "only this page is listed.",
    });
  };
  for (const node of survey.all("index")) node.groups = groups ??= indexGroups(survey, node, tree.meta, onLooseRange);
  let releases: Release[] | undefined;
  for (const node of survey.all("changeHistory")) node.releases = releases ??= releasesOf(survey.all("change"));
}
