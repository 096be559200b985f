import type { Rational } from "../../numbers/rational.ts";
import type { Deferred } from "./derivation.ts";

/** weight factor left right: one part of a sum. The factor is whole, and spares making a fraction for each part. */
export interface Summand {
  readonly weight: Rational;
  readonly factor?: number;
  readonly left: Deferred;
  readonly right?: Deferred;
}

export function isNonzero({ weight, factor, left, right }: Summand): boolean {
  return left.monomials.length > 0 && right?.monomials.length !== 0 && factor !== 0 && !weight.isZero;
}
