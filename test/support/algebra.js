import { toText } from "../../src/algebra/print/text.ts";
import { readFormula } from "../../src/algebra/read/formula.ts";
import { Rulebook } from "../../src/algebra/rules/rulebook.ts";
import { simplify } from "../../src/algebra/simplify.ts";

export const RULES = new Rulebook();

export function read(text, rules = RULES) {
  return simplify(readFormula(text, rules).expression, rules);
}

/** The canonical text of a formula. */
export function understood(text, rules) {
  return toText(read(text, rules));
}
