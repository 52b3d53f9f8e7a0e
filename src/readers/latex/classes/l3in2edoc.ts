import { defineElement, plainElement } from "../packages/doc/elements.js";
import { binding, tex } from "../reader/binding.js";
import { ltxdoc } from "./ltxdoc.js";

const KERNEL_ELEMENTS = [
  "Hook:hookdecl:hook",
  "Socket:socketdecl:socket",
  "Plug:plugdecl:plug",
  "TemplateType:templatetype:type",
  "Template:template:templ.",
  "Instance:instance:inst.",
  "TaggingSocket:taggingsocketdecl:tag socket",
  "TaggingPlug:taggingplugdecl:tag plug",
];

/** What the kernel's own sources need of ltxdoc. */
const kernelSources = binding(() => ({
  ignored: { ...ltxdoc().ignored, "": "InternalDetectionOff InternalDetectionOn" },
  environments: ltxdoc().environments,
  macros: ltxdoc().macros,
  setup(reader) {
    for (const [name = "", environmentName = "", printType = ""] of KERNEL_ELEMENTS.map((row) => row.split(":"))) {
      defineElement(reader, { ...plainElement(name, environmentName, name.toLowerCase()), printType });
    }
    reader.runTex(tex`\providecommand\hook{\texttt}\providecommand\socket{\texttt}\providecommand\plug{\texttt}`);
  },
}));

export const l3in2edoc = binding(() => ({ requires: ["l3doc.cls"], parts: [kernelSources] }));
