/** The SIMD kernels that methods spell out for themselves, as formulas. */
import { readFormula } from "../../algebra/read/formula.ts";
import { Rulebook } from "../../algebra/rules/rulebook.ts";
import { doubleTarget } from "../doubles.ts";
import { Lowering } from "../lower.ts";
import { assemble } from "./assemble.ts";
import type { SimdCode } from "./steps.ts";

/** Reads `text` once. The result takes values for the `constants`, and gives code that reads the `streams`. */
export function simdFormula(
  text: string,
  streams: readonly string[],
  constants: readonly string[],
): (...values: number[]) => SimdCode {
  const rules = new Rulebook();
  const lowering = new Lowering([...streams, ...constants], doubleTarget(rules));
  const program = lowering.finish([lowering.tree(readFormula(text, rules).expression)]);
  return (...values) => assemble(program, values);
}
