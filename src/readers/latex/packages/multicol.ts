import { binding, blockEnvironment, ignore } from "../reader/binding.js";

const columns = blockEnvironment("m o o", (reader, count, preface) => {
  if (preface) reader.runTex("#1\\par", preface.tokens);
  const number = Math.max(1, Math.min(count.integer, 6));
  return (children) => ({ type: "division", role: "columns", columns: number, children });
});

export const multicol = binding(() => ({
  counters: "columnbadness finalcolumnbadness collectmore unbalance tracingmulticols minrows",
  lengths: "multicolsep premulticols postmulticols multicolbaselineskip multicolovershoot multicolundershoot",
  counts: "multicoltolerance multicolpretolerance",
  ignored: { "": "raggedcolumns flushcolumns columnseprulecolor" },
  commands: { columnbreak: ignore("o"), newcolumn: ignore("") },
  environments: { multicols: columns, "multicols*": columns },
}));
