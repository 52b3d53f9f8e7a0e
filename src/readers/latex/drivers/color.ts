import { frameArgument } from "../kernel/boxes.js";
import { binding, command, tex } from "../reader/binding.js";
import { fillColorIn } from "../reader/boxes/pdf-syntax.js";

/** A frame and a ground are kept as such, so that the text in them can reflow. The real package works the colours out. */
export const colorBackEnd = binding(() => ({
  commands: {
    "@color@border": command("m m", (reader, frame, ground) =>
      frameArgument(reader, { frame: fillColorIn(frame.name), ground: fillColorIn(ground.name) }),
    ),
  },
  macros: tex`
    \@color@into#1#2#3{\begingroup\let\set@color\relax\IfValueTF{#2}{\color[#2]{#3}}{\color{#3}}
      \expanded{\endgroup\def\noexpand#1{\current@color}}}
    \colorbox(o m){\@color@into\@ground@color{#1}{#2}\@color@border{}\@ground@color}
    \fcolorbox(o m o m){\@color@into\@frame@color{#1}{#2}
      \IfValueTF{#3}{\@color@into\@ground@color{#3}}{\@color@into\@ground@color{#1}}{#4}\@color@border\@frame@color\@ground@color}
  `,
}));
