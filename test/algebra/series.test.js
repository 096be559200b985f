import { describe, expect, it } from "vitest";
import { difference, product, substitute } from "../../src/algebra/construct.ts";
import { differentiate } from "../../src/algebra/differentiate.ts";
import { number } from "../../src/algebra/expression.ts";
import { toText } from "../../src/algebra/print/text.ts";
import { Rulebook } from "../../src/algebra/rules/rulebook.ts";
import { seriesOf } from "../../src/algebra/series/series.ts";
import { isProvedZero } from "../../src/algebra/zero.ts";
import { ballJudge } from "../../src/codegen/sample.ts";
import { factorial } from "../../src/numbers/integer.ts";
import reference from "../data/formula.json";
import { read, RULES } from "../support/algebra.js";

function termsOf(formula, point, order, rules = RULES) {
  return seriesOf(
    read(formula, rules),
    { variable: "x", point: read(point), order },
    rules,
    ballJudge(rules),
  );
}

function byPower(...args) {
  return Object.fromEntries(termsOf(...args).map(({ power, coefficient }) => [power, toText(coefficient)]));
}

describe("series", () => {
  it.each(Object.entries(reference.series))("of %s agrees with PARI/GP", (formula, coefficients) => {
    const present = Object.entries(coefficients).filter(([, c]) => c !== "0");
    expect(byPower(formula, "0", 16)).toEqual(Object.fromEntries(present));
  });

  it.each([
    ["A sech(b x)^2", "a"],
    ["log(1 + x^2) erf(x)", "a"],
    ["sqrt(g + x^3)/x", "2"],
    ["x^n", "pi"],
  ])("of %s about %s has Taylor's coefficients", (formula, point) => {
    const terms = termsOf(formula, point, 3);
    expect(terms).toHaveLength(4);
    let derivative = read(formula);
    for (const { power, coefficient } of terms) {
      const value = substitute(derivative, new Map([["x", read(point)]]));
      expect(isProvedZero(difference(value, product([number(factorial(power)), coefficient])), RULES)).toBe(
        true,
      );
      derivative = differentiate(derivative, "x", RULES);
    }
  });

  it("has negative powers at a pole", () => {
    expect(byPower("tan(x)", "pi/2", 2)).toEqual({ "-1": "-1", 1: "1/3" });
    expect(byPower("1/sin(x)^2", "0", 2)).toEqual({ "-2": "1", 0: "1/3", 2: "1/15" });
    expect(byPower("gamma(x)", "-1", 0)).toEqual({ "-1": "-1", 0: "-1 - digamma(1)" });
  });

  it("sees a pole whose leading term is a zero in disguise, or says that it cannot", () => {
    expect(byPower("1/(log(6) - log(2) - log(3) + x)", "0", 1)).toEqual({ "-1": "1" });
    expect(() => termsOf("1/(atan(1/2) + atan(1/3) - pi/4 + x)", "0", 1)).toThrow(/cannot be told from zero/);
  });

  it("follows the branch that the point lies in", () => {
    expect(byPower("abs(x) + (x < 1 ? x^2 : 0)", "-2", 3)).toEqual({ 0: "6", 1: "-5", 2: "1" });
  });

  it("takes a function from the user's rules", () => {
    const text = "function dawson(u)\n  derivative: 1 - 2*u*dawson(u)\nsimplify dawson(0) -> 0\n";
    const rules = new Rulebook([{ name: "mine", text }]);
    expect(byPower("dawson(x)", "0", 5, rules)).toEqual({ 1: "1", 3: "-2/3", 5: "4/15" });
  });

  it.each([
    ["sqrt(x)", /branch point/],
    ["sqrt(x^2)", /kink/],
    ["asin(1 - x)", /branch point/],
    ["x log(x)", /not real and finite/],
    ["exp(-1/x^2)", /essential singularity/],
    ["abs(x)", /kink/],
    ["x < 0 ? 0 : x", /changes its branch/],
    ["sqrt(x - 1)", /not real/],
    ["1/(sin(x)^2 + cos(x)^2 - 1)", /zero to every order/],
  ])("of %s at 0 is refused", (formula, message) => {
    expect(() => termsOf(formula, "0", 4)).toThrow(message);
  });
});

describe("the exact test for zero", () => {
  const isZero = (formula) => isProvedZero(read(formula), RULES);

  it.each([
    "sin(3x) - 3 sin(x) + 4 sin(x)^3",
    "tanh(x) cosh(x) - sinh(x)",
    "1/(a - b) + 1/(b - a)",
    "a b/sqrt(a b) - sqrt(a b)",
  ])("accepts %s", (formula) => expect(isZero(formula)).toBe(true));

  it.each(["sqrt(x^2) - x", "sin(2x) - 2 sin(x)", "abs(x) - x", "1/(1 + x) - 1 + x"])(
    "rejects %s",
    (formula) => expect(isZero(formula)).toBe(false),
  );
});
