/** The symbols and the cells that the tables share. A cell is undefined where a row lacks the value. */
import { measured, rounded } from "../../report/measured.ts";
import { type Cell, notation } from "../../report/view.ts";

export const E = notation("E");
export const PHI = notation("phi", "\\phi");

export function valueCell(value: number | undefined, error: number | undefined): Cell | undefined {
  return value === undefined || error === undefined ? undefined : measured(value, error)[0];
}

export function smallCell(value: number | undefined, digits: number = 2): Cell | undefined {
  return value === undefined
    ? undefined
    : { numeral: value === 0 ? "0" : value.toExponential(digits - 1).replace("e+", "e") };
}

export function plainCell(value: number | undefined): Cell | undefined {
  return value === undefined ? undefined : rounded(value, 12);
}
