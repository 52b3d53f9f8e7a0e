import { makeCaption } from "../kernel/floats.js";
import { currentTable } from "../kernel/tabular.js";
import { binding, command, each, tex } from "../reader/binding.js";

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
