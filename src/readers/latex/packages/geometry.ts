import { binding } from "../reader/binding.js";

/** Only the paper is taken: the writers have their own margins. */
export const geometry = binding(() => ({
  ignored: { "": "restoregeometry", m: "geometry newgeometry savegeometry loadgeometry" },
  setup({ meta }, options) {
    if (options.includes("a4paper")) meta.paper = "a4";
    if (options.includes("letterpaper")) meta.paper = "letter";
  },
}));
