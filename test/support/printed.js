import { expect } from "vitest";

/** `value` is the decimal `reference`, to a unit of that one's last digit and its own `error`. */
export function expectPrinted(value, reference, error = 0) {
  const [, decimals = "", exponent = 0] = /^-?\d+(?:\.(\d+))?(?:e(-?\d+))?$/.exec(reference);
  const unit = 10 ** (exponent - decimals.length);
  expect(Math.abs(value - Number(reference)), `${value} against ${reference}`).toBeLessThanOrEqual(
    unit + error,
  );
}
