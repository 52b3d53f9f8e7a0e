import { binding } from "../reader/binding.js";
import { accents } from "./accents.js";
import { bibliography } from "./bibliography.js";
import { boxPrimitives } from "./box-primitives.js";
import { boxes } from "./boxes.js";
import { counterCommands } from "./counter-commands.js";
import { definitions } from "./definitions.js";
import { documentCommands } from "./document-commands.js";
import { documentStructure } from "./document.js";
import { environments } from "./environments.js";
import { expl3 } from "./expl3/index.js";
import { floats } from "./floats.js";
import { fontPrimitives } from "./font-primitives.js";
import { fonts } from "./fonts.js";
import { footnotes } from "./footnotes.js";
import { gluePrimitives } from "./glue-primitives.js";
import { alignmentPrimitives } from "./halign.js";
import { hookCommands } from "./hook-commands.js";
import { lists } from "./lists.js";
import { loading } from "./loading.js";
import { mathDisplays } from "./math-displays.js";
import { mathPrimitives } from "./math-primitives.js";
import { mathematics } from "./mathematics.js";
import { pageLayout } from "./page-layout.js";
import { pagePrimitives } from "./page-primitives.js";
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

/** TeX's primitives for typesetting. With those of `tex`, they are all that the real `latex.ltx` finds. */
const primitives = binding(() => ({
  parts: [boxPrimitives, gluePrimitives, fontPrimitives, mathPrimitives, alignmentPrimitives, pagePrimitives],
}));

/** LaTeX's programming layer, for when the real one is not at hand. */
export const builtInLayer = binding(() => ({
  parts: [programming, definitions, documentCommands, hookCommands, loading, counterCommands, picture, expl3],
}));

/** The commands that give a document its structure. They are the same over either programming layer. */
export const structuralLayer = binding(() => ({
  parts: [
    primitives,
    environments,
    documentStructure,
    pageLayout,
    spacing,
    fonts,
    mathematics,
    symbols,
    accents,
    boxes,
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
  ],
}));
