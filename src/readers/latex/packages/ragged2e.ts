import { binding, tex } from "../reader/binding.js";

export const ragged2e = binding(() => ({
  macros: tex`
    \RaggedRight=\raggedright
    \RaggedLeft=\raggedleft
    \Centering=\centering
    \justifying=\raggedright
  `,
}));
