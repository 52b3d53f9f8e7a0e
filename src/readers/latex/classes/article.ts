import { binding } from "../reader/binding.js";

/** The kernel holds all that article defines, so that an author's own class can do without it. */
export const article = binding(() => ({
  setup({ meta }, options) {
    if (options.some((option) => /^(paper=)?a4(paper)?$/.test(option))) meta.paper = "a4";
    if (options.includes("letterpaper")) meta.paper = "letter";
    const size = options.map((option) => /^(?:fontsize=)?(\d+)pt$/.exec(option)?.[1]).findLast(Boolean);
    if (size) meta.fontSize = Math.max(8, Math.min(14, Number(size)));
  },
}));
