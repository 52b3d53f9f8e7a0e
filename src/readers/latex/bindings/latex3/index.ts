import type { BindingTable } from "../../binding.js";

export const latex3Bindings: BindingTable = [];
