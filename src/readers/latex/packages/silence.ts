import { binding } from "../reader/binding.js";

export const silence = binding(() => ({
  ignored: { "s o": "WarningsOff WarningsOn ErrorsOff", "s o m m": "WarningFilter ErrorFilter" },
}));
