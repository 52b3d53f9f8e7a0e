import { binding, tex } from "../reader/binding.js";

export const caption = binding(() => ({
  ignored: {
    "s o m": "captionsetup",
    "m m": "DeclareCaptionFormat DeclareCaptionLabelFormat DeclareCaptionFont DeclareCaptionLabelSeparator",
    "": "ContinuedFloat",
  },
  macros: tex`
    \captionof(s m){\def\@captype{#2}\IfBooleanTF{#1}{\caption*}\caption}
  `,
}));
