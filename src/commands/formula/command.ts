import * as z from "zod";
import type { Command } from "../command.ts";
import type { Valued } from "../evaluate.ts";
import {
  assignments,
  COMMON_OPTIONS,
  described,
  digits,
  formula as text,
  SYMBOL_OPTIONS,
  textList,
} from "../options.ts";

const options = z.strictObject({
  formula: described(text, "F", "the formula"),
  set: SYMBOL_OPTIONS.set,
  diff: described(textList.optional(), "NAMES", "differentiate by each in turn; x,x,y or x:2,y", true),
  at: described(assignments.optional(), "NAME=VALUE,...", "put values into the result", true),
  digits: described(
    digits.optional(),
    "D",
    "significant digits of the value; without this it is exact if it is rational, else 30",
  ),
  ...COMMON_OPTIONS,
});

/** The result of the operations and, once no symbol is left without a value, its value. */
export interface FormulaBody extends Partial<Valued> {
  expression: string;
}

export type FormulaInput = z.output<typeof options>;

export const formula: Command<typeof options, FormulaBody> = {
  name: "formula",
  summary: "differentiate, integrate, expand, factor, take a series of, evaluate or export a formula",
  examples: [['"sech(x)^2" --diff x,x --at x=1/2 --digits 50', "a second derivative, and its value"]],
  options,
  run: async (input, context) => (await import("./run.ts")).runFormula(input, context),
};
