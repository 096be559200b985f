import type { Field } from "./complex-field.ts";

/** Real doubles, for the routines that take any field. */
export const DOUBLES: Field<number> = {
  of: (x) => x,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  size: Math.abs,
};
