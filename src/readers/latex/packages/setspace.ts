import { binding } from "../reader/binding.js";

export const setspace = binding(() => ({
  ignored: {
    "": "singlespacing onehalfspacing doublespacing singlespace onehalfspace doublespace",
    m: "setstretch spacing",
  },
}));
