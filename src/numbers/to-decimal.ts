import { Decimal } from "decimal.js";
import { InputError } from "../core/errors.ts";
import { abridged } from "../core/spelling.ts";
import { decimalExponent, decimalText } from "./decimal.ts";
import { Rational } from "./rational.ts";

/**
 * A number of a result as a `Decimal`. A decimal keeps all its digits. An exact fraction such as "71/200" is
 * rounded to `digits` significant digits, by default `Decimal.precision`.
 */
export function toDecimal(value: string | number, digits: number = Decimal.precision): Decimal {
  const text = String(value);
  if (/^-?\d+(\.\d+)?(e[-+]?\d+)?$/.test(text)) return new Decimal(text);
  const [, numerator, denominator] = /^(-?[1-9]\d*)\/(\d+)$/.exec(text) ?? [];
  if (!numerator || !denominator) throw new InputError(`"${abridged(text)}" is not a number of a result`);
  if (!Number.isInteger(digits) || digits < 1)
    throw new InputError("the number of digits must be a whole number from 1 up");
  const fraction = Rational.of(BigInt(numerator), BigInt(denominator));
  return new Decimal(decimalText(fraction, digits - 1 - decimalExponent(fraction), "nearest"));
}
