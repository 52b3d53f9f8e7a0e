import { frameArgument } from "../kernel/boxes.js";
import { binding, command, tex } from "../reader/binding.js";
import { fillColorIn } from "../reader/boxes/pdf-operators.js";

/** A ground behind text stays a style of that text. The real package works the colour out. */
export const colorBackEnd = binding(() => ({
  commands: {
    "@color@ground": command("m m", (reader, frame, ground) => {
      frameArgument(reader, { framed: !frame.isEmpty, background: fillColorIn(ground.name) });
      reader.push(tex`\@on@colorboxtrue`);
    }),
  },
  macros: tex`
    \@ground@of#1#2#3{\begingroup\let\set@color\relax\IfValueTF{#2}{\color[#2]{#3}}{\color{#3}}
      \expanded{\endgroup\noexpand\@color@ground{#1}{\current@color}}}
    \colorbox(o m){\leavevmode\@ground@of{}{#1}{#2}}
    \fcolorbox(o m o m){\leavevmode\IfValueTF{#3}{\@ground@of{framed}{#3}}{\@ground@of{framed}{#1}}{#4}}
  `,
}));
