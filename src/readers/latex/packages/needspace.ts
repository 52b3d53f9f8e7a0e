import { binding, each, ignore } from "../reader/binding.js";

export const needspace = binding(() => ({
  commands: each("needspace Needspace", () => ignore("s m")),
}));
