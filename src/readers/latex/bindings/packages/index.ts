import type { BindingTable } from "../../binding.js";

export const packageBindings: BindingTable = [];
