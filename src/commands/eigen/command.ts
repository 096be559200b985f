import * as z from "zod";
import { LIMITS } from "../../core/limits.ts";
import type { Command } from "../command.ts";
import {
  constant,
  DEFAULT_DIGITS,
  described,
  digits,
  formula,
  integer,
  integerList,
  interval,
} from "../options.ts";
import { oneOf, COMMON_OPTIONS, SYMBOL_OPTIONS, textList, toggle } from "../options.ts";

const options = z.strictObject({
  formula: described(formula, "V", "the potential"),
  levels: described(
    integerList(LIMITS.level).default(() => [0]),
    "LIST",
    "which levels, counted from 0, such as 0,2,5 or 0..9",
  ),
  digits: described(digits.default(DEFAULT_DIGITS), "D", "the bounds differ by at most 10^-D max(1, |E|)"),
  kinetic: described(constant.default("1/2"), "K", "H = -K d^2/dx^2 + V; it may use the symbols of --set"),
  ...SYMBOL_OPTIONS,
  interval: described(interval.optional(), "A..B", "walls at A and B; either may be inf or -inf"),
  ends: described(
    textList.optional(),
    "LEFT,RIGHT",
    "at each wall: dirichlet (the default), neumann, or the slope psi'/psi",
  ),
  showRecurrence: described(toggle, undefined, "also show the recurrence of the power series"),
  method: described(
    oneOf(["proved", "exact"]).default("proved"),
    "NAME",
    "proved, or exact: bisection on a truncated series, with --box and --terms",
  ),
  box: described(constant.optional(), "L", "for --method exact: the distance of the walls from the centre"),
  terms: described(
    integer(2, LIMITS.seriesTerms).optional(),
    "I",
    "for --method exact: the number of terms that do not vanish by symmetry",
  ),
  ...COMMON_OPTIONS,
});

export interface EigenLevel {
  n: number;
  energy: string;
  lower: string;
  upper: string;
  /** Whether level n is proved to lie between `lower` and `upper`. If not, the digits are estimated. */
  proved: boolean;
}

export interface EigenBody {
  levels: EigenLevel[];
}

export type EigenInput = z.output<typeof options>;

export const eigen: Command<typeof options, EigenBody> = {
  name: "eigen",
  summary: "find energy levels, with their digits and their index proved",
  examples: [
    ['"x^4" --kinetic 1 --levels 0..4', "the five lowest levels of the quartic oscillator"],
    ['"x^2 (1-x)^2/(2g)" --set g=1/1000 --kinetic g/2 --levels 0,1 --digits 100', "a double well"],
    ['"x^2/2" --interval -8..8 --ends neumann --digits 50', "between walls"],
  ],
  options,
  run: async (input, context) => (await import("./run.ts")).runEigen(input, context),
};
