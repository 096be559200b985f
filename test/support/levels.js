import { eigen } from "anharmonic";
import { expect } from "vitest";
import { Rational } from "../../src/numbers/rational.ts";
import { exact, expectInside } from "./numbers.js";

/** The result of `eigen`, with each level checked to be proved and as narrow as was asked. */
export async function provedResult(formula, options) {
  const result = await eigen(formula, { threads: 1, ...options });
  for (const level of result.levels) {
    const energy = exact(level.energy);
    const tolerance = Rational.max(Rational.ONE, energy.abs()).mul(exact(`1e-${result.input.digits}`));
    expect(level.proved).toBe(true);
    expect(exact(level.upper).sub(exact(level.lower)).compare(tolerance)).toBeLessThanOrEqual(0);
    expectInside(level, energy);
  }
  return result;
}

export async function proved(formula, options) {
  return (await provedResult(formula, options)).levels;
}
