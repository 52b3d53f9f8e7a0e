import { binding, tex } from "../reader/binding.js";

export const titling = binding(() => ({
  lengths: "droptitle affilsep absleftindent absrightindent",
  ignored: { m: "pretitle posttitle preauthor postauthor predate postdate" },
  macros: tex`
    \thetitle{\@title}
    \theauthor{\@author}
    \thedate{\@date}
  `,
}));
