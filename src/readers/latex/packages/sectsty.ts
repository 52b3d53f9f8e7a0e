import { binding } from "../reader/binding.js";

export const sectsty = binding(() => ({
  ignored: { m: "allsectionsfont sectionfont subsectionfont subsubsectionfont paragraphfont" },
}));
