import type { Host } from "../host/host.js";
import { releasesOf } from "./changes.js";
import { contentsEntries } from "./contents.js";
import { indexGroups } from "./index-entries.js";
import { inlineLinkDefinitions, linkNonterminals, numberFootnotes, resolveReferences } from "./references.js";
import { Survey } from "./survey.js";
import type { Contents, Index, Release, Root } from "./tree.js";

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
  for (const node of survey.all("index")) node.groups = groups ??= indexGroups(survey, tree.meta);
  let releases: Release[] | undefined;
  for (const node of survey.all("changeHistory")) node.releases = releases ??= releasesOf(survey.all("change"));
}
