import { formula } from "anharmonic";
import { expect } from "vitest";
import { exact, expectDigits } from "./numbers.js";

/** `truth` is within the stated error of an estimate, and that error is below `most`. */
export function expectCovers({ value, error }, truth, most = Infinity) {
  expectDigits(value, truth, exact(error));
  expect(Number(error)).toBeLessThan(most);
}

export async function expectSameFormula(actual, expected) {
  expect((await formula(`(${actual}) - (${expected})`, { expand: true })).expression).toBe("0");
}
