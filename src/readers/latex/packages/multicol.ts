import { binding, blockEnvironment } from "../reader/binding.js";

const columns = blockEnvironment("m o o", (reader, count, preface) => {
  if (preface) reader.runTex("#1\\par", preface.tokens);
  const number = Math.max(1, Math.min(count.integer, 6));
  return (children) => ({ type: "division", role: "columns", columns: number, children });
});

export const multicol = binding(() => ({
  counters: "columnbadness finalcolumnbadness collectmore unbalance tracingmulticols minrows",
  lengths: "multicolsep premulticols postmulticols multicolbaselineskip multicolovershoot multicolundershoot",
  counts: "multicoltolerance multicolpretolerance",
  ignored: { "": "raggedcolumns flushcolumns newcolumn columnseprulecolor", o: "columnbreak" },
  environments: { multicols: columns, "multicols*": columns },
}));
