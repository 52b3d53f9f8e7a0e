import { addPartialRule, betweenRows, tableRule } from "../kernel/tabular.js";
import { binding, each } from "../reader/binding.js";

/** Dashed rules are drawn whole. */
export const arydshln = binding(() => ({
  lengths: "dashlinedash dashlinegap",
  commands: {
    ...each("hdashline firsthdashline lasthdashline", () => tableRule("light", "o")),
    cdashline: betweenRows("m o", (table, range) => addPartialRule(table, range.name)),
  },
}));
