import type { BindingTable } from "../../binding.js";

export const dialectBindings: BindingTable = [];
