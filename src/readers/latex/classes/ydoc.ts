import { binding } from "../reader/binding.js";

export const ydoc = binding(() => ({ requires: ["article.cls", "ydoc"] }));
