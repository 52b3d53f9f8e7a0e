import { decodeNamedCharacterReference } from "decode-named-character-reference";
import { plainText } from "../../document/text.js";
import type { Phrasing } from "../../document/tree.js";
import type { Place } from "../../host/diagnostics.js";
import type { Host } from "../../host/host.js";
import { markManReferences, positionAt } from "../shared/man-page.js";
import { parseCodes, splitAt, type Code, type Piece } from "./codes.js";

interface Scope {
  host: Host;
  /** Within `S<…>`. */
  unbroken?: boolean;
  /** Within `C<…>` or `L<…>`, where nothing becomes a link. */
  literal?: boolean;
}

const OWN_ENTITIES = new Map([
  ["lchevron", "«"],
  ["rchevron", "»"],
]);

const text = (value: string): Phrasing => ({ type: "text", value });

/** The text of a paragraph, heading or item that starts at `place`. */
export function phrasingOf(source: string, place: Place, host: Host): Phrasing[] {
  const nodes = convert(parseCodes(source.trimEnd(), place, host), { host });
  const [first] = nodes;
  if (first?.type === "text") first.value = first.value.trimStart();
  // Index entries often trail, with spaces between them.
  for (const node of nodes.toReversed()) {
    if (node.type === "text") node.value = node.value.trimEnd();
    if (node.type !== "indexEntry" && (node.type !== "text" || node.value)) break;
  }
  return nodes.filter((node) => node.type !== "text" || node.value);
}

function convert(pieces: Piece[], scope: Scope): Phrasing[] {
  const nodes: Phrasing[] = [];
  for (const piece of pieces) {
    const space = scope.unbroken ? "\u00a0" : " ";
    const made = typeof piece === "string" ? [text(piece.replace(/[ \t\n]+/g, space))] : convertCode(piece, scope);
    for (const node of made) {
      const last = nodes.at(-1);
      if (node.type === "text" && last?.type === "text") last.value += node.value;
      else if (node.type !== "text" || node.value) nodes.push(node);
    }
  }
  return scope.literal ? nodes : markManReferences(nodes);
}

function convertCode(code: Code, scope: Scope): Phrasing[] {
  const inner = (changes: Partial<Scope> = {}): Phrasing[] => convert(code.children, { ...scope, ...changes });
  switch (code.letter) {
    case "B":
      return [{ type: "strong", children: inner() }];
    case "I":
      return [{ type: "emphasis", children: inner() }];
    case "F":
      return [{ type: "emphasis", children: inner({ literal: true }) }];
    case "U":
      return [{ type: "styled", style: { underline: true }, children: inner() }];
    case "C": {
      const children = inner({ literal: true });
      const isPlain = children.every(({ type }) => type === "text");
      if (isPlain) return [{ type: "inlineCode", value: plainText(children) }];
      return [{ type: "styled", style: { family: "mono" }, children }];
    }
    case "S":
      return inner({ unbroken: true });
    case "Z":
      return [];
    case "X": {
      const term = inner({ literal: true });
      return [{ type: "indexEntry", role: "use", path: [{ sortKey: plainText(term), term }] }];
    }
    case "E":
      return [text(entity(plainText(inner({ literal: true })).trim(), code, scope.host))];
    case "L":
      return link(code, scope).flatMap((node) =>
        scope.literal && "children" in node ? (node.children as Phrasing[]) : node,
      );
    default:
      warn(scope.host, code, "unknown-code", `${code.letter}<…> is no formatting code`, "write the < as E<lt>.");
      return [text(`${code.letter}<`), ...inner(), text(">")];
  }
}

function warn(host: Host, code: Code, id: string, message: string, advice: string): void {
  host.diagnostics.report("warning", id, message, code.place, {
    hint: `it is printed as it stands; ${advice}`,
    length: 2,
  });
}

function entity(name: string, code: Code, host: Host): string {
  const number = /^0[0-7]+$/.test(name)
    ? parseInt(name, 8)
    : /^(?:\d+|0x[\da-f]+)$/i.test(name)
      ? Number(name)
      : Infinity;
  if (number <= 0x10ffff) return String.fromCodePoint(number);
  const character = OWN_ENTITIES.get(name) ?? decodeNamedCharacterReference(name);
  if (character) return character;
  warn(host, code, "unknown-character", `the character E<${name}> is unknown`, "use an HTML name or a number.");
  return `E<${name}>`;
}

/** `L<text|name/"section">`, in which each part is optional, or `L<text|url>`. */
function link(code: Code, outer: Scope): Phrasing[] {
  const scope = { ...outer, literal: true };
  const [labelPieces, target] = splitAt(code.children, "|") ?? [[], code.children];
  const label = convert(labelPieces, scope);
  const shown = (otherwise: Phrasing[]): Phrasing[] => (label.length > 0 ? label : otherwise);
  const [namePieces, sectionPieces] = splitAt(target, "/") ?? [target, undefined];
  const before = convert(namePieces, scope);
  const after = convert(sectionPieces ?? [], scope);
  const whole = plainText(sectionPieces ? [...before, text("/"), ...after] : before).trim();
  if (/^\w+:[^:\s]\S*$/.test(whole)) return [{ type: "link", url: whole, children: shown([text(whole)]) }];
  // The old forms L<"section"> and L<two words> name a section too.
  const isSection = whole.startsWith('"') || (!sectionPieces && whole.includes(" "));
  const name = isSection ? "" : plainText(before).trim();
  const section = unquoted(!isSection ? after : sectionPieces ? [...before, text("/"), ...after] : before);
  const quoted = section.length > 0 ? [text("“"), ...section, text("”")] : [];
  if (!name) {
    const position = positionAt(code.place, code.place.file);
    return [{ type: "reference", label: plainText(section), show: "text", children: shown(quoted), position }];
  }
  const [, page = name, number = name.startsWith("perl") ? "1" : "3"] = /^(.+)\((\d\w*)\)$/.exec(name) ?? [];
  const mention: Phrasing = { type: "manReference", name: page, section: number, children: shown([text(name)]) };
  return label.length > 0 || quoted.length === 0 ? [mention] : [...quoted, text(" in "), mention];
}

function unquoted(nodes: Phrasing[]): Phrasing[] {
  if (!/^".*"$/.test(plainText(nodes).trim())) return nodes;
  const first = nodes[0];
  const last = nodes.at(-1);
  if (first?.type === "text") first.value = first.value.replace(/^ ?"/, "");
  if (last?.type === "text") last.value = last.value.replace(/" ?$/, "");
  return nodes;
}
