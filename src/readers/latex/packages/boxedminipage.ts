import { binding, blockEnvironment } from "../reader/binding.js";
import { division } from "../reader/nodes.js";

export const boxedminipage = binding(() => ({
  environments: { boxedminipage: blockEnvironment("o m", () => (blocks) => division("frame", blocks)) },
}));
