import { binding } from "../reader/binding.js";

export const xltxtra = binding(() => ({ requires: ["fontspec", "graphicx", "metalogo"] }));
