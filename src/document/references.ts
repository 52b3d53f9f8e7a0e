import type { Host } from "../host/host.js";
import { formsOf } from "./names.js";
import type { Destination, Survey } from "./survey.js";
import { plainText } from "./text.js";
import { quotedTitle } from "./titles.js";
import type { Phrasing, Reference, Root } from "./tree.js";
import { placeOf } from "./walk.js";

const text = (value: string): Phrasing[] => [{ type: "text", value }];
const spaced = (value: string): string => value.trim().replace(/\s+/g, " ");

export function resolveReferences(tree: Root, survey: Survey, host: Host): void {
  const references = survey.all("reference");
  let byText: Map<string, Destination> | undefined;
  // Titles are all quoted before any is changed, so that titles which refer to each other cannot multiply.
  const results = references.map((reference) => {
    const destination =
      survey.labels.get(reference.label) ?? (byText ??= destinationsByText(survey)).get(spaced(reference.label));
    if (!destination && !reference.optional) {
      host.diagnostics.report(
        "warning",
        "dangling-reference",
        `nothing is labelled ${reference.label}`,
        placeOf(reference, tree),
        { hint: `it is printed ${reference.show === "text" ? "without a link" : "as ??"}.` },
      );
    }
    return { reference, destination, children: printed(reference, destination) };
  });
  for (const { reference, destination, children } of results) {
    reference.children = children;
    if (destination) reference.target = destination.id;
    else delete reference.target;
  }
}

function printed(reference: Reference, destination: Destination | undefined): Phrasing[] {
  const { show, children, label } = reference;
  if (!destination && !reference.optional && show !== "text") return text("??");
  if (!destination || show === "text") return children.length > 0 ? children : text(label);
  const { number, kind, title } = destination;
  if (number && show !== "title") return text(show === "named" && kind ? `${kind}\u00a0${number}` : number);
  return title ? quotedTitle(title) : text(number ?? label);
}

/** Headings before descriptions before definitions, and the first of each. */
function destinationsByText(survey: Survey): Map<string, Destination> {
  const destinations = new Map<string, Destination>();
  const add = (key: string, destination: Destination) => destinations.has(key) || destinations.set(key, destination);
  for (const { id = "", number, level, children } of survey.all("heading")) {
    add(spaced(plainText(children)), { id, number, kind: level, title: children });
  }
  for (const role of ["description", "definition"]) {
    for (const item of survey.all("described")) {
      if (item.role !== role) continue;
      const number = survey.sections.get(item)?.number;
      for (const name of item.names) {
        for (const value of formsOf(name))
          add(value, { id: name.id ?? "", number, title: [{ type: "inlineCode", value }] });
      }
    }
  }
  return destinations;
}

export function linkNonterminals(survey: Survey): void {
  const rules = new Map(
    survey
      .all("grammarRule")
      .toReversed()
      .map((rule) => [spaced(rule.name), rule.id]),
  );
  if (rules.size === 0) return;
  for (const placeholder of survey.all("placeholder")) {
    const target = rules.get(spaced(plainText(placeholder.children)));
    if (target) placeholder.target = target;
  }
}

/** Turns Markdown's `[text][label]` into the link or image that it stands for, so that no writer meets one. */
export function inlineLinkDefinitions(survey: Survey): void {
  const definitions = new Map(
    survey
      .all("definition")
      .toReversed()
      .map((node) => [node.identifier, node]),
  );
  for (const node of [...survey.all("linkReference"), ...survey.all("imageReference")]) {
    const definition = definitions.get(node.identifier);
    if (!definition) continue;
    const { url, title } = definition;
    Object.assign(node, { type: node.type === "linkReference" ? "link" : "image", url, title });
    for (const field of ["identifier", "label", "referenceType"]) Reflect.deleteProperty(node, field);
  }
}

/** Notes are numbered in the order of their first mention. */
export function numberFootnotes(survey: Survey): void {
  const definitions = survey.all("footnoteDefinition");
  const markers = new Map(definitions.map(({ identifier, marker }) => [identifier, marker]));
  let count = 0;
  for (const reference of survey.all("footnoteReference")) {
    reference.marker ??= markers.get(reference.identifier) ?? String(++count);
    if (markers.get(reference.identifier) === undefined) markers.set(reference.identifier, reference.marker);
  }
  for (const definition of definitions) definition.marker ??= markers.get(definition.identifier) ?? String(++count);
}
