import { binding } from "../reader/binding.js";

/** The real package sets the registers that the design is read from. Without it, only the paper is taken. */
export const geometry = binding(() => ({
  ignored: { "": "restoregeometry", m: "geometry newgeometry savegeometry loadgeometry" },
  setup({ meta }, options) {
    if (options.includes("a4paper")) meta.paper = "a4";
    if (options.includes("letterpaper")) meta.paper = "letter";
  },
}));
