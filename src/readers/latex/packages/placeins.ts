import { binding } from "../reader/binding.js";

export const placeins = binding(() => ({
  ignored: { "": "FloatBarrier" },
}));
