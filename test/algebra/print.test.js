import fc from "fast-check";
import katex from "katex";
import { evaluate } from "mathjs/number";
import { expect, test } from "vitest";
import { equal } from "../../src/algebra/order.ts";
import { LatexPrinter, WIDEST_BOX } from "../../src/algebra/print/latex.ts";
import { toText } from "../../src/algebra/print/text.ts";
import { read, RULES } from "../support/algebra.js";
import { holds } from "../support/numbers.js";
import { formulas, inDoubles, POINT } from "../support/trees.js";

const printer = new LatexPrinter(RULES);
const tex = String.raw;

function expectSameValue(expr, value) {
  expect(Math.abs(evaluate(toText(expr), { ...POINT }) - value)).toBeLessThan(1e-7 * (1 + Math.abs(value)));
}

test("text and LaTeX read back to the value that JavaScript gives the original", () => {
  const property = fc.property(formulas(["sin", "exp", "abs", "tanh", "atan"]), (formula) => {
    const value = inDoubles(formula);
    fc.pre(Math.abs(value) < 1e6);
    let expr;
    try {
      expr = read(formula);
    } catch (error) {
      fc.pre(error.message !== "division by zero");
      throw error;
    }
    const latex = printer.inline(expr);
    katex.renderToString(latex, { strict: "error" });
    for (const tree of [expr, read(toText(expr)), read(latex)]) expectSameValue(tree, value);
  });
  holds(property, 600);
});

test.each([
  ["-(x-1)", "-(x - 1)", "- (x - 1)"],
  ["1/(a*b)", "1/(a*b)", tex`\frac{1}{a b}`],
  ["(x^2)^3", "x^6", "x^{6}"],
  ["(x^a)^b", "(x^a)^b", tex`\left(x^{a}\right)^{b}`],
  ["a-(b-c)", "a - b + c", "a - b + c"],
  ["3 lambda sech(x)^2/4", "3*lambda*sech(x)^2/4", tex`\frac{3}{4} \lambda \operatorname{sech}^{2} (x)`],
  ["(x+1)/(x-1)", "(1 + x)/(x - 1)", tex`\frac{1 + x}{x - 1}`],
  ["3*2^x", "3*2^x", tex`3 \cdot 2^{x}`],
  ["mass*(1 + x) xbar", "mass*xbar*(1 + x)", tex`\mathit{mass} \bar{x} (1 + x)`],
])("%s prints as %s and %s", (formula, text, latex) => {
  const expr = read(formula);
  expect([toText(expr), printer.inline(expr)]).toEqual([text, latex]);
  expect(equal(read(text), expr) && equal(read(latex), expr)).toBe(true);
});

test("whatever is too wide for a line comes in boxes that fit", () => {
  const long = Array.from({ length: 40 }, (_, j) => `${j + 2} x^${j}`).join(" + ");
  for (const formula of [
    "x/(200! + 1) * 7^300",
    `(${long})^3/sqrt(1 + ${long})`,
    `exp(${long}) sin(${long})^2`,
    `y^(${long})`,
  ]) {
    for (const { latex, width } of printer.boxes(read(formula))) {
      expect(width).toBeLessThan(WIDEST_BOX + 12);
      katex.renderToString(latex);
    }
  }
});
