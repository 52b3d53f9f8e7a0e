import { binding } from "../binding.js";
import { expl3 } from "../bindings/latex3/expl3/index.js";
import { accents } from "./accents.js";
import { bibliography } from "./bibliography.js";
import { boxes } from "./boxes.js";
import { boxPrimitives } from "./box-primitives.js";
import { counterCommands } from "./counter-commands.js";
import { definitions } from "./definitions.js";
import { documentCommands } from "./document-commands.js";
import { documentStructure } from "./document.js";
import { environments } from "./environments.js";
import { floats } from "./floats.js";
import { fonts } from "./fonts.js";
import { footnotes } from "./footnotes.js";
import { hookCommands } from "./hook-commands.js";
import { lists } from "./lists.js";
import { loading } from "./loading.js";
import { mathDisplays } from "./math-displays.js";
import { mathematics } from "./mathematics.js";
import { pageLayout } from "./page-layout.js";
import { picture } from "./picture.js";
import { programming } from "./programming.js";
import { references } from "./references.js";
import { sections } from "./sections.js";
import { spacing } from "./spacing.js";
import { symbols } from "./symbols.js";
import { tabbing } from "./tabbing.js";
import { tabular } from "./tabular.js";
import { title } from "./title.js";
import { verbatimCommands } from "./verbatim-commands.js";

/** What LaTeX defines before any class is loaded. */
export const kernel = binding(() => ({
  parts: [
    programming,
    definitions,
    documentCommands,
    environments,
    hookCommands,
    loading,
    documentStructure,
    counterCommands,
    pageLayout,
    spacing,
    fonts,
    mathematics,
    symbols,
    accents,
    boxPrimitives,
    boxes,
    picture,
    lists,
    tabular,
    tabbing,
    floats,
    sections,
    title,
    references,
    bibliography,
    footnotes,
    mathDisplays,
    verbatimCommands,
    expl3,
  ],
}));
