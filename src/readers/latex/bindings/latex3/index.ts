import { binding, type BindingTable } from "../../binding.js";
import { l3doc, l3in2edoc, source2edoc } from "./l3doc/index.js";
import { translations } from "./translations.js";

export const latex3Bindings: BindingTable = [
  ["l3doc.cls", l3doc],
  ["l3in2edoc.cls", l3in2edoc],
  ["source2edoc.cls", source2edoc],
  ["expl3 xparse xfp xtemplate l3keys2e l3regex l3str l3sort l3color l3pdf", binding(() => ({}))],
  ["translations", translations],
];
