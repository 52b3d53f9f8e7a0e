import { scrextend } from "../packages/scrextend.js";
import { binding } from "../reader/binding.js";
import { article } from "./article.js";

export const scrartcl = binding(() => ({ parts: [article, scrextend] }));
