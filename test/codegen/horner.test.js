import fc from "fast-check";
import { expect, test } from "vitest";
import { exactValue } from "../../src/codegen/exact.ts";
import { lowerPolynomial } from "../../src/codegen/horner.ts";
import { Lowering } from "../../src/codegen/lower.ts";
import { ProgramBuilder } from "../../src/codegen/program.ts";
import { Rational } from "../../src/numbers/rational.ts";
import { read } from "../support/algebra.js";
import { fractions, holds } from "../support/numbers.js";

const NAMES = ["a", "b", "c", "d"];
const perName = (arbitrary) => fc.array(arbitrary, { minLength: NAMES.length, maxLength: NAMES.length });

test("the Horner form has the value of the plain sum of terms", () => {
  const terms = fc.array(fc.tuple(fractions(2), perName(fc.integer({ min: -2, max: 4 }))), {
    maxLength: 40,
    size: "max",
  });
  const points = perName(fractions(6).filter((value) => !value.isZero));
  const property = fc.property(terms, points, (list, point) => {
    const builder = new ProgramBuilder(NAMES);
    const lowered = list.map(([coefficient, powers]) => ({
      coefficient,
      factors: powers.map((n, v) => [builder.input(NAMES[v]), n]),
    }));
    const values = list.map(([coefficient, powers]) =>
      powers.reduce((product, n, v) => product.mul(point[v].pow(n)), coefficient),
    );
    const program = builder.finish([lowerPolynomial(builder, lowered)]);
    expect(exactValue(program, point)).toEqual(values.reduce((a, b) => a.add(b), Rational.ZERO));
  });
  holds(property);
});

test.each([
  ["2 + 3x + 5x^2 + 7x^3", 6],
  ["a b + a c + a d", 3],
  ["(a + b)^2 + 1/(a + b) + (a + b)^4", 6],
])("%s takes %i operations", (formula, count) => {
  const lowering = new Lowering([...NAMES, "x"]);
  const { instructions } = lowering.finish([lowering.tree(read(formula))]);
  expect(instructions.filter(({ args }) => args.length > 0)).toHaveLength(count);
});
