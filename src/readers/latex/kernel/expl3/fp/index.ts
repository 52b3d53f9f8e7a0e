/** l3fp. A variable is a macro that holds its value in parentheses. */
import { showScaled, showToken } from "../../../../../tex/display.js";
import type { Engine } from "../../../../../tex/engine.js";
import { internalQuantity } from "../../../../../tex/numbers.js";
import { depthChange, END, isActive, isNamed, nameOf, stringTokens, type Tokens } from "../../../../../tex/tokens.js";
import { tex } from "../../../reader/binding.js";
import { defineLoops } from "../booleans.js";
import type { Handler, Library } from "../library.js";
import { defineSteps, relates, stepCount } from "../numbers.js";
import { expandedText, store } from "../values.js";
import { add, compare, decimal, multiply, rounded, showDecimal, subtract, type Decimal } from "./decimal.js";
import { evaluateExpression } from "./expression.js";

const CONSTANTS = {
  "c_zero_fp c_minus_zero_fp l_tmpa_fp l_tmpb_fp g_tmpa_fp g_tmpb_fp": "0",
  c_one_fp: "1",
  c_inf_fp: "inf",
  c_minus_inf_fp: "-inf",
  c_nan_fp: "nan",
  c_e_fp: "2.718281828459045",
  c_pi_fp: "pi",
  c_one_degree_fp: "deg",
};

function valueOf(engine: Engine, expression: Tokens): Decimal {
  return evaluateExpression(
    engine,
    engine.input.fenced(expression, () => {
      let source = "";
      for (let token = engine.nextExpanded(); token !== END; token = engine.nextExpanded()) {
        const quantity = internalQuantity(engine, token);
        if (quantity) source += `(${quantity.type === "integer" ? quantity.value : showScaled(quantity.value)})`;
        else if (isNamed(token) && !isActive(token)) {
          engine.fail("arithmetic", `${showToken(token)} is out of place in this expression`);
        } else if (depthChange(token) === 0) source += nameOf(token).trim();
      }
      return source;
    }),
  );
}

function stored(value: Decimal): Tokens {
  return stringTokens(`(${showDecimal(value, "short")})`);
}

export function defineFloatingPoint(library: Library): void {
  const shows = (names: string, show: (value: Decimal) => string): void =>
    library.expands(names, (engine, expression) => show(valueOf(engine, expression)));
  const plain = (value: Decimal): string => showDecimal(value, "plain");
  const isTrue: Handler<boolean> = (engine, expression) => valueOf(engine, expression) !== "0";
  const isRelated: Handler<boolean> = (engine, left, relation, right) =>
    relates(compare(valueOf(engine, left), valueOf(engine, right)), expandedText(engine, relation), 0);
  for (const [names, value] of Object.entries(CONSTANTS)) library.holds(names, `(${value})`);
  library.does("fp_new:N", (engine, variable) => store(engine, variable, stored("0"), true));
  library.assigns("fp_zero:N fp_zero_new:N", () => stored("0"));
  library.assigns("fp_set:Nn fp_set_eq:NN", (engine, _, expression) => stored(valueOf(engine, expression)));
  library.assigns("fp_add:Nn", (engine, variable, expression) =>
    stored(add(valueOf(engine, variable), valueOf(engine, expression))),
  );
  library.assigns("fp_sub:Nn", (engine, variable, expression) =>
    stored(subtract(valueOf(engine, variable), valueOf(engine, expression))),
  );
  shows("fp_eval:n fp_use:N fp_to_decimal:n fp_to_decimal:N", plain);
  shows("fp_to_tl:n fp_to_tl:N", (value) => showDecimal(value, "short"));
  shows("fp_to_scientific:n fp_to_scientific:N", (value) => showDecimal(value, "scientific"));
  shows("fp_to_int:n fp_to_int:N", (value) => plain(rounded(value, 0, "round")));
  shows("fp_to_dim:n fp_to_dim:N", (value) => `${plain(value)}pt`);
  library.tests("fp_compare:n", isTrue);
  library.tests("fp_compare:nNn", isRelated);
  library.tests("fp_if_nan:n", (engine, expression) => valueOf(engine, expression) === "NaN");
  defineLoops(library, "fp", "n", isTrue);
  defineLoops(library, "fp", "nNn", isRelated);
  defineSteps(library, "fp", ["nnn"], (engine, ...bounds) => {
    const [first = "0", step = "1", last = "0"] = bounds.map((bound) => valueOf(engine, bound));
    const length = stepCount(engine, Number(first), Number(step), Number(last));
    return Array.from({ length }, (_, index) => plain(add(first, multiply(step, decimal(index)))));
  });
  library.ignores("fp_trap:nn");
  library.macros(tex`
    \fp_const:Nn = \fp_gset:Nn
    \fp_abs:n #1 { \fp_eval:n { abs (#1) } }
    \fp_sign:n #1 { \fp_eval:n { sign (#1) } }
    \fp_max:nn #1#2 { \fp_eval:n { max (#1, #2) } }
    \fp_min:nn #1#2 { \fp_eval:n { min (#1, #2) } }
  `);
}
