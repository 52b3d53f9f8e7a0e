import { scrextend } from "../packages/scrextend.js";
import { binding } from "../reader/binding.js";
import { report } from "./report.js";

export const scrreprt = binding(() => ({ parts: [report, scrextend] }));
