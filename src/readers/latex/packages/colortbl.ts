import { betweenRows } from "../kernel/tabular.js";
import { binding, each, ignore } from "../reader/binding.js";

/** The writers give a table's cells no ground. */
export const tableColors = binding(() => ({
  lengths: "minrowclearance",
  commands: {
    cellcolor: ignore("o m"),
    columncolor: ignore("o m o o"),
    rowcolors: ignore("s o m m m"),
    ...each("arrayrulecolor doublerulesepcolor", () => betweenRows("o m", () => {})),
    ...each("hiderowcolors showrowcolors", () => betweenRows("", () => {})),
    rowcolor: betweenRows("o m !o !o", () => {}),
  },
}));

export const colortbl = binding(() => ({ requires: ["array", "color"], parts: [tableColors] }));
