/** Doubles with only the digits that their errors allow. */
import type { ComplexDouble } from "../numbers/complex-field.ts";
import { rounded } from "./measured.ts";
import type { Numeral } from "./view.ts";

const MOST_DIGITS = 15;

/** `value` without the digits whose unit is below `error`. */
export function roundedTo(value: number, error: number): number {
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.ceil(Math.log10(error)) + 1;
  return digits > 0 ? Number(value.toPrecision(Math.min(MOST_DIGITS, digits))) : 0;
}

export function roundedComplex({ re, im }: ComplexDouble, error: number): ComplexDouble {
  return { re: roundedTo(re, error), im: roundedTo(im, error) };
}

export function complexCells({ re, im }: ComplexDouble, digits?: number): Numeral[] {
  return [rounded(re, digits), rounded(im, digits)];
}
