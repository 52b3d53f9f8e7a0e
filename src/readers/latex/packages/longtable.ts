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
          else if (table.foot.length === 0) table.foot = rows;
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
    \tablehead#1{\gdef\@super@head{#1}}
    \tablefirsthead#1{\gdef\@super@first{#1}}
    \tabletail#1{\gdef\@super@tail{#1}}
    \tablelasttail#1{\gdef\@super@last{#1}}
    \tablecaption(o m){\gdef\@super@caption{\caption{#2}}}
    \topcaption=\tablecaption
    \bottomcaption=\tablecaption
    \@super@head{}
    \@super@tail{}
    \@super@first{\@super@head}
    \@super@last{\@super@tail}
    \@super@caption{}
    \supertabular(o m){\longtable{#2}\@super@caption\@super@first\endhead}
    \endsupertabular{\@@crcr\@super@last\endlongtable\gdef\@super@caption{}\gdef\@super@first{\@super@head}\gdef\@super@last{\@super@tail}}
    \xltabular(o m){\longtable}
    \endxltabular=\endlongtable
  `,
}));
