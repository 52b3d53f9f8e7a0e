import { addPartialRule, betweenRows, tableRule } from "../kernel/tabular.js";
import { binding, each } from "../reader/binding.js";

export const booktabs = binding(() => ({
  lengths:
    "heavyrulewidth lightrulewidth cmidrulewidth belowrulesep belowbottomsep aboverulesep abovetopsep cmidrulesep cmidrulekern defaultaddspace",
  commands: {
    ...each("toprule bottomrule", () => tableRule("heavy", "o")),
    midrule: tableRule("light", "o"),
    cmidrule: betweenRows("o d() m", (table, _width, _trim, range) => addPartialRule(table, range.name)),
    specialrule: betweenRows("m m m", (table) => table.addRule("light")),
    ...each("addlinespace morecmidrules", () => betweenRows("o", () => {})),
  },
}));
