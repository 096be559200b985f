import fc from "fast-check";
import { evaluate } from "mathjs/number";
import { expect, test } from "vitest";
import { Closure } from "../../src/algebra/closure.ts";
import { differentiate } from "../../src/algebra/differentiate.ts";
import { termCount } from "../../src/algebra/polynomial/polynomial.ts";
import { textOfTerms, toText } from "../../src/algebra/print/text.ts";
import { read, RULES } from "../support/algebra.js";
import { holds } from "../support/numbers.js";
import { formulas, inDoubles, POINT } from "../support/trees.js";

function expectNear(text, value, tolerance) {
  expect(Math.abs(evaluate(text, { ...POINT }) - value), text).toBeLessThan(
    tolerance * (1 + Math.abs(value)),
  );
}

test("a formula and its derivative keep their values, as trees and as packed polynomials", () => {
  const property = fc.property(
    formulas(["sin", "cos", "exp", "tanh", "cosh", "atan", "asinh"]),
    (formula) => {
      const at = (shift) => inDoubles(formula, { ...POINT, x: POINT.x + shift });
      const [coarse, slope] = [1e-4, 1e-5].map((h) => (at(h) - at(-h)) / (2 * h));
      fc.pre(Math.abs(at(0)) < 1e3 && Math.abs(coarse - slope) < 1e-5);
      let expr;
      try {
        expr = read(formula);
      } catch (error) {
        fc.pre(error.message !== "division by zero");
        throw error;
      }
      const closure = new Closure([expr], ["x"], RULES);
      const text = (polynomial) => [...textOfTerms(closure.ring.terms(polynomial))].join("");
      expectNear(toText(differentiate(expr, "x", RULES)), slope, 1e-5);
      expectNear(text(closure.polynomial(expr)), at(0), 1e-6);
      expectNear(text(closure.derivative("x")(closure.polynomial(expr))), slope, 1e-5);
    },
  );
  holds(property, 500);
});

test.each([
  "sin(x)^4 - cos(x)^4 + 2 cos(x)^2 - 1",
  "sech(2x)^2 + tanh(2x)^2 - 1",
  "x^2/(1 + x^2) + 1/(1 + x^2) - 1",
  "(sqrt(1 + x) + 1)(sqrt(1 + x) - 1) - x",
  "(exp(x/2) + exp(-x/2))^2 - exp(x) - exp(-x) - 2",
  "(1 + sqrt(2))^2 - 3 - sqrt(8)",
])("%s reduces to nothing", (formula) => {
  const expr = read(formula);
  expect(termCount(new Closure([expr], ["x"], RULES).polynomial(expr))).toBe(0);
});

test.each(
  "exp log sin cos tan cot sec csc sinh cosh tanh coth sech csch atan asin acos asinh atanh erf".split(" "),
)("the rules give %s its true derivative and value", (name) => {
  const at = (shift) => evaluate(`${name}(${POINT.x + shift})`);
  const slope = (at(1e-6) - at(-1e-6)) / 2e-6;
  expectNear(toText(RULES.formula(name, "derivative", read("x"))), slope, 1e-8);
  expectNear(toText(RULES.formula(name, "value", read("x")) ?? read(`${name}(x)`)), at(0), 1e-13);
});
