/** The packages for tables. */
import { nameOf } from "../../../../tex/tokens.js";
import { binding, command, each, tex } from "../../binding.js";
import { columnMacro } from "../../kernel/columns.js";
import { latexMacro } from "../../kernel/definitions.js";
import { makeCaption } from "../../kernel/floats.js";
import { addPartialRule, betweenRows, currentTable, tableRule } from "../../kernel/tabular.js";

export const array = binding(() => ({
  lengths: "extratabsurround tymin tymax",
  ignored: { "": "showcols tracingtabularx" },
  commands: {
    newcolumntype: command("m o o m", (reader, letter, count, fallback, body) => {
      const [token = 0] = letter.tokens;
      reader.engine.define(
        columnMacro(letter.raw.trim() || nameOf(token)),
        latexMacro(token, { count, fallback }, body.tokens),
      );
    }),
    ...each("firsthline lasthline", () => tableRule("light")),
    hhline: betweenRows("m", (table, pattern) => table.addRule(pattern.raw.includes("=") ? "double" : "light")),
  },
  macros: tex`
    \tabularx(m o m){\@table@begin{#3}}
    \endtabularx{\@table@end}
    \tabulary=\tabularx
    \endtabulary=\endtabularx
    \tabularxcolumn#1{p{#1}}
    \multirow(o m o m o m){#6}
    \makecell(o m){\shortstack{#2}}
    \thead=\makecell
    \threeparttable(o){}
    \tablenotes(o){\description}
    \endtablenotes{\enddescription}
    \tnote{\textsuperscript}
  `,
}));

export const booktabs = binding(() => ({
  lengths:
    "heavyrulewidth lightrulewidth cmidrulewidth belowrulesep belowbottomsep aboverulesep abovetopsep cmidrulesep cmidrulekern defaultaddspace",
  commands: {
    ...each("toprule bottomrule", () => tableRule("heavy", "o")),
    midrule: tableRule("light", "o"),
    cmidrule: betweenRows("o d() m", (table, _width, _trim, range) => addPartialRule(table, range.name)),
    specialrule: betweenRows("m m m", (table) => table.addRule("light")),
    ...each("addlinespace morecmidrules", () => betweenRows("o", () => {})),
  },
}));

export const longtable = binding(() => ({
  lengths: "LTleft LTright LTpre LTpost LTcapwidth",
  counters: "LTchunksize LT@tables",
  counts: "LTchunksize",
  ignored: { "": "setlongtables" },
  commands: {
    ...each("endfirsthead endhead endfoot endlastfoot", (name) => {
      const definition = command("", (reader) => {
        const table = currentTable(reader);
        table?.afterCell(() => {
          table.endRow();
          const rows = table.takeRows();
          if (name === "endlastfoot") table.foot = rows;
          else if (name !== "endfoot") table.head ??= rows;
          table.lookAhead();
        });
      });
      return () => definition("@table@rule");
    }),
    "@longtable@caption": () =>
      command("s o m", (reader, star, _short, text) => {
        const table = currentTable(reader);
        if (table && !table.head) table.leading.push(makeCaption(reader, "table", text, !star));
        table?.lookAhead();
      })("@table@rule"),
    "@longtable@kill": command("", (reader) => currentTable(reader)?.dropRow()),
  },
  macros: tex`
    \longtable(o m){\par\let\caption\@longtable@caption\let\kill\@longtable@kill\@table@begin{#2}}
    \endlongtable{\@table@end\par}
    \longtable*=\longtable
    \endlongtable*=\endlongtable
    \supertabular=\longtable
    \endsupertabular=\endlongtable
    \xltabular(o m){\longtable}
    \endxltabular=\endlongtable
  `,
}));
