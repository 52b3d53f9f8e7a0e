import { binding, ignore } from "../reader/binding.js";

export const titletoc = binding(() => ({
  commands: { titlecontents: ignore("s m o m m m o o o") },
}));
