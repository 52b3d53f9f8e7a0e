import { binding, tex } from "../reader/binding.js";
import { article } from "./article.js";

export const amsart = binding(() => ({
  requires: ["amsmath", "amsthm"],
  parts: [article],
  macros: tex`
    \author(o m){\g@addto@macro\@author{\and#2}}
    \address(o m){\g@addto@macro\@author{\\#2}}
    \email=\address
    \urladdr=\address
    \keywords(m){\g@addto@macro\@date{\\#1}}
    \dedicatory=\keywords
    \subjclass(o m){\keywords{#2}}
  `,
}));
