/** W at one point. */
import { type Bindings, power, product, substitute, sum } from "../../algebra/construct.ts";
import { coefficientOf, type Expr, factorsOf, isZero, memoised, number } from "../../algebra/expression.ts";
import type { Polynomial } from "../../algebra/polynomial/polynomial.ts";
import type { Ring } from "../../algebra/polynomial/ring.ts";
import type { Rulebook } from "../../algebra/rules/rulebook.ts";
import { simplify } from "../../algebra/simplify.ts";
import { ballTarget } from "../../codegen/balls.ts";
import { Lowering } from "../../codegen/lower.ts";
import type { Program } from "../../codegen/program.ts";
import type { Triangle } from "./recursion.ts";

export interface Point {
  /** Values of all the symbols in the coefficients. */
  readonly bindings: Bindings;
  readonly eps: Expr;
  /** What W[m,k] has for each unit of k, beyond what is stored: xbar^2 in one dimension. */
  readonly perDegree: Expr;
}

/** A program without inputs whose output is the sum of eps^(m-k) W[m,k] at `point`. */
export function actionAt(ring: Ring, action: Triangle<Polynomial>, point: Point, rules: Rulebook): Program {
  const valueOf = memoised((factor) => simplify(substitute(factor, point.bindings), rules));
  function* terms(): Generator<Expr> {
    for (const [m, row] of action.entries()) {
      for (const [k, polynomial] of row.entries()) {
        const weight = product([power(point.eps, number(m - k)), power(point.perDegree, number(k))]);
        if (isZero(weight)) continue;
        for (const term of ring.terms(polynomial)) {
          yield product([weight, number(coefficientOf(term)), ...factorsOf(term).map(valueOf)]);
        }
      }
    }
  }
  const lowering = new Lowering([], ballTarget(rules));
  return lowering.finish([lowering.tree(sum([...terms()]))]);
}
