import { describe, expect, it } from "vitest";
import { compareVersions } from "../../src/document/changes.js";
import { scanCodeLine } from "../../src/document/code-lines.js";
import { definitionIds } from "../../src/document/names.js";
import { resolveDocument } from "../../src/document/resolve.js";
import { plainText } from "../../src/document/text.js";
import { inMemory } from "../helpers.js";
import {
  anchor,
  change,
  chunk,
  definition,
  description,
  heading,
  node,
  nodes,
  paragraph,
  reference,
  root,
} from "./nodes.js";

function resolve(tree) {
  const { host } = inMemory({});
  resolveDocument(tree, host);
  return host.diagnostics.all;
}

describe("ids", () => {
  it("gives headings GitHub's slugs, and numbers repeats", () => {
    const tree = root(...["What's new?", "Use", "Use", "Use 1", "Café", "???"].map((title) => heading("1", title)));
    resolve(tree);
    expect(tree.children.map(({ id }) => id)).toEqual(["whats-new", "use", "use-1", "use-1-1", "café", "section"]);
  });

  it("makes a command's id from its name alone", () => {
    const tree = root(
      description("\\Put"),
      description("\\put"),
      definition("\\Put"),
      description("\\seq_new:N"),
      description("\\#"),
      description({ name: "tray", category: "environment" }),
    );
    resolve(tree);
    expect(tree.children.map(({ names }) => names[0].id)).toEqual([
      "cmd.Put",
      "cmd.put",
      "def.cmd.Put",
      "cmd.seq_new:N",
      "cmd.~23",
      "env.tray",
    ]);
  });

  it("finds a command's definition, else its description, in each conditional form", () => {
    const tree = root(description("\\a"), definition("\\a"), description({ name: "\\b:TF", conditional: true }));
    resolve(tree);
    expect(Object.fromEntries(definitionIds(tree))).toEqual({
      "\\a": "def.cmd.a",
      "\\b:TF": "cmd.b:TF",
      "\\b:T": "cmd.b:TF",
      "\\b:F": "cmd.b:TF",
    });
  });
});

describe("references", () => {
  const target = () => [heading("2", "Use"), paragraph(anchor("use", { kind: "section" }), "Text", anchor("later"))];

  it.each([
    ["use", "number", "2", "use"],
    ["use", "named", "section\u00a02", "use"],
    ["use", "title", "Use", "use"],
    ["later", "page", "2", "label.later"],
    ["Use", "title", "Use", "use"],
    ["\\a", "text", "\\a", "cmd.a"],
  ])("to %s as %s prints %s", (label, show, printed, id) => {
    const link = reference(label, show);
    expect(resolve(root(paragraph(link), ...target(), definition("\\a"), description("\\a")))).toEqual([]);
    expect([plainText([link]), link.target]).toEqual([printed, id]);
  });

  it("prints ?? and warns once where one dangles, unless it is optional", () => {
    const link = { ...reference("gone", "number"), position: { start: { line: 7, column: 3 } } };
    const optional = { ...reference("gone", "text", "kept"), optional: true };
    expect(resolve(root(paragraph(link, optional)))).toMatchObject([
      { id: "dangling-reference", severity: "warning", place: { line: 7, column: 3 } },
    ]);
    expect(plainText([link, optional])).toBe("??kept");
  });

  it("does not multiply titles that quote each other", () => {
    const titles = Array.from({ length: 40 }, (_, n) =>
      heading("1", "x", reference(`h${n}`, "title"), reference(`h${n}`, "title"), anchor(`h${n + 1}`)),
    );
    resolve(root(...titles));
    expect(plainText([titles.at(-1)])).toBe("xxx");
  });

  it("links nonterminals to their rules, and Markdown's references to their addresses", () => {
    const [name, link] = [node("placeholder", {}, "route"), node("linkReference", { identifier: "a" }, "A")];
    resolve(
      root(paragraph(name, link), node("grammar", {}, node("grammarRule", { name: "route" })), {
        type: "definition",
        identifier: "a",
        url: "a.html",
      }),
    );
    expect(name.target).toBe("rule.route");
    expect(link).toEqual(node("link", { url: "a.html" }, "A"));
  });

  it("numbers footnotes by first mention, around those with a mark of their own", () => {
    const marks = [["b"], ["c", "*"], ["a"], ["b"]].map(([identifier, marker]) => ({
      type: "footnoteReference",
      identifier,
      marker,
    }));
    const notes = ["a", "b", "c"].map((identifier) => node("footnoteDefinition", { identifier }));
    resolve(root(paragraph(...marks), ...notes));
    expect([...marks, ...notes].map(({ marker }) => marker).join("")).toBe("1*2121*");
  });
});

it("lists headings in the contents without their notes and links", () => {
  const contents = { type: "contents", of: "section" };
  resolve(
    root(contents, heading("1", node("link", { url: "x" }, "A"), anchor("a")), {
      ...heading("2", "B"),
      unlisted: true,
    }),
  );
  expect(contents.entries).toEqual([{ target: "a", depth: 1, number: "1", title: nodes("A") }]);
});

describe("the index", () => {
  const entry = (...keys) => ({
    type: "indexEntry",
    role: "use",
    path: keys.map((sortKey) => ({ sortKey, term: nodes(sortKey) })),
  });
  const show = ({ term, locators, items }) =>
    [
      plainText(term),
      ...locators.map(({ role, line }) => `${role}${line ?? ""}`),
      ...items.map((item) => `[${show(item)}]`),
    ].join(" ");
  function indexOf(meta, ...children) {
    const index = { type: "index" };
    resolve({ ...root(...children, index), meta });
    return index.groups.map(({ title, items }) => `${title}: ${items.map(show).join(", ")}`);
  }

  it("has symbols, numbers, then letters whatever their case and accents", () => {
    expect(
      indexOf(
        {},
        paragraph(entry("ez"), entry("10"), entry("Éb"), entry("9"), entry("@"), entry("ea", "y"), entry("ea", "x")),
      ),
    ).toEqual(["Symbols: @ use", "Numbers: 9 use, 10 use", "E: ea [x use] [y use], Éb use, ez use"]);
  });

  it("gives a definition its first code line, and lists uses only on request", () => {
    const body = () => [description("\\b"), definition("\\b", chunk("\\def\\b{\\@a\\@a}\n\\b % \\c", 5))];
    expect(indexOf({}, ...body())).toEqual(["B: \\b description definition5"]);
    expect(indexOf({ codeIndex: { excluded: ["\\def"] } }, ...body())).toEqual([
      "Symbols: \\@a use5",
      "B: \\b description definition5 use6",
      "C: \\c use6",
    ]);
  });

  it("gives the category of a name that shows one", () => {
    expect(indexOf({}, description({ name: "drain", category: "macro", showCategory: true }))).toEqual([
      "D: drain (macro) description",
    ]);
  });

  it("puts expl3 names under their modules", () => {
    expect(
      indexOf(
        { codeIndex: { excluded: [] } },
        chunk("\\seq_new:N \\l__seq_a_tl \\__seq_b: \\c_empty_seq", 1, { expl3: true }),
      ),
    ).toEqual([
      "S: seq commands: [\\c_empty_seq use1] [\\seq_new:N use1], seq internal commands: [\\l__seq_a_tl use1] [\\__seq_b: use1]",
    ]);
  });
});

describe("the change history", () => {
  it("sorts versions as versions", () => {
    const versions = ["v0.9", "1.0-beta", "v1.0", "v1.0a", "v1.0b", "1.0.1", "v3.2", "v3.10", "unreleased"];
    expect(versions.toReversed().sort(compareVersions)).toEqual(versions);
  });

  it("has general changes first, and each change once", () => {
    const history = { type: "changeHistory" };
    resolve(
      root(paragraph(change("v2", "c", "\\a"), change("v2", "b"), change("v2", "b"), change("v1", "a")), history),
    );
    expect(history.releases.map(({ changes }) => changes.map(({ text }) => plainText(text)))).toEqual([
      ["a"],
      ["b", "c"],
    ]);
  });
});

it("changes nothing in a second run", () => {
  const tree = root(
    { type: "contents", of: "section" },
    heading("1", "A", anchor("a")),
    description("\\a"),
    paragraph(reference("a", "title"), { type: "footnoteReference", identifier: "n" }, change("v1", "x")),
    node("footnoteDefinition", { identifier: "n" }),
    { type: "index" },
    { type: "changeHistory" },
  );
  resolve(tree);
  const once = JSON.stringify(tree);
  resolve(tree);
  expect(JSON.stringify(tree)).toBe(once);
});

it.each([
  ["%<*a|b>", {}, "guard(%<*a|b>)"],
  ["%<a>\\x@y\\%z% \\c", {}, "guard(%<a>) command(\\x@y) command(\\%) text(z) comment(% \\c)"],
  ["\\a_b:n", {}, "command(\\a) text(_b:n)"],
  ["\\a_b:n", { expl3: true }, "command(\\a_b:n)"],
  ["%<a>1 % 2", { lang: "lua" }, "guard(%<a>) text(1 % 2)"],
])("scans the code line %s", (line, dialect, tokens) => {
  expect(
    scanCodeLine(line, dialect)
      .map(({ kind, text }) => `${kind}(${text})`)
      .join(" "),
  ).toBe(tokens);
});
