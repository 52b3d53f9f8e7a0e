/** The tabbing environment, as a table whose columns are its tab stops. */
import { binding, command, tex } from "../reader/binding.js";
import { betweenRows, currentTable } from "./tabular.js";

export const tabbing = binding(() => ({
  lengths: "tabbingsep",
  commands: {
    "@tab@stop": command("", (reader) => currentTable(reader)?.nextCell()),
    "@tab@kill": command("", (reader) => currentTable(reader)?.dropRow()),
    "@tab@nothing": betweenRows("", () => {}),
  },
  macros: tex`
    \tabbing{\par\let\=\@tab@stop\let\>\@tab@stop\let\kill\@tab@kill\let\+\relax\let\-\relax\let\<\relax\let\'\space
      \expandafter\let\csname\@charcode\endcsname\@tab@stop\let\pushtabs\@tab@nothing\let\poptabs\@tab@nothing\@table@begin{l}}
    \endtabbing{\@table@end\par}
  `,
}));
