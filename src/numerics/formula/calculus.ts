/** Values, ranges and signs of formulas in one variable. Each formula is compiled once. */
import { substitute } from "../../algebra/construct.ts";
import { differentiate } from "../../algebra/differentiate.ts";
import { childrenOf, type Expr, memoised, number, symbol } from "../../algebra/expression.ts";
import { toText } from "../../algebra/print/text.ts";
import type { Rulebook } from "../../algebra/rules/rulebook.ts";
import { simplify } from "../../algebra/simplify.ts";
import { ballArithmetic, ballTarget, enclose } from "../../codegen/balls.ts";
import { interpret } from "../../codegen/interpret.ts";
import { intervalArithmetic } from "../../codegen/intervals.ts";
import { Lowering } from "../../codegen/lower.ts";
import type { Program } from "../../codegen/program.ts";
import { InputError } from "../../core/errors.ts";
import { abridged } from "../../core/spelling.ts";
import { Ball } from "../../numbers/ball.ts";
import { Interval } from "../../numbers/interval.ts";
import type { Rational } from "../../numbers/rational.ts";

/** A constant whose sign is still open at the last of these precisions may be zero in disguise. */
const SIGN_BITS = [64, 512, 4096];

export function wholeValue(expr: Expr): number | undefined {
  return expr.kind === "number" && expr.value.isInteger ? expr.value.toNumber() : undefined;
}

/** What stands under a root, a logarithm or a fraction bar: the node is smooth only where that is not zero. */
export function delicatePart(node: Expr): Expr | undefined {
  if (node.kind === "power") return (wholeValue(node.exponent) ?? 0) > 0 ? undefined : node.base;
  return node.kind === "call" && node.name === "log" ? node.argument : undefined;
}

export class Calculus {
  readonly rules: Rulebook;
  readonly name: string;
  readonly variable: Expr;
  readonly compile: (expr: Expr) => Program;
  readonly varies: (expr: Expr) => boolean;
  private readonly constants = new WeakMap<Expr, { value: Ball; bits: number }>();

  constructor(rules: Rulebook, name: string) {
    this.rules = rules;
    this.name = name;
    this.variable = symbol(name);
    this.varies = memoised((expr, recur) =>
      expr.kind === "symbol" ? expr.name === name : childrenOf(expr).some(recur),
    );
    this.compile = memoised((expr) => {
      const code = new Lowering([name], ballTarget(rules));
      return code.finish([code.tree(expr)]);
    });
  }

  simplified(expr: Expr): Expr {
    return simplify(expr, this.rules);
  }

  derivative(expr: Expr): Expr {
    return this.simplified(differentiate(expr, this.name, this.rules));
  }

  /** `expr` with `place` for the variable. */
  at(expr: Expr, place: Expr): Expr {
    return this.simplified(substitute(expr, new Map([[this.name, place]])));
  }

  /** It throws Indeterminate where the ball is too wide. */
  value(expr: Expr, x: Ball, bits: number): Ball {
    return interpret(this.compile(expr), ballArithmetic(bits), [x])[0]!;
  }

  range(expr: Expr, x: Interval, bits: number): Interval {
    return interpret(this.compile(expr), intervalArithmetic(bits), [x])[0]!;
  }

  /** A formula without the variable, with `bits` correct bits. */
  constant(expr: Expr, bits: number): Ball {
    if (expr.kind === "number") return Ball.from(expr.value, bits);
    let known = this.constants.get(expr);
    if (!known || known.bits < bits) {
      const more = Math.ceil(1.25 * bits);
      this.constants.set(expr, (known = { value: enclose(this.compile(expr), more), bits: more }));
    }
    return known.value.round(bits);
  }

  /** The sign at a place where the formula is zero by its form, or else not zero. */
  signAt(expr: Expr, x: Rational): -1 | 0 | 1 {
    const sign = this.sign(this.varies(expr) ? this.at(expr, number(x)) : expr);
    if (sign !== undefined) return sign;
    throw new InputError(`${abridged(toText(expr))} cannot be told from zero; simplify the formula`);
  }

  /** The sign of a constant; undefined where it can neither be shown to vanish nor be told from zero. */
  sign(constant: Expr): -1 | 0 | 1 | undefined {
    const plain = constant.kind === "number" ? constant : this.simplified(constant);
    if (plain.kind === "number") return plain.value.sign;
    for (const bits of SIGN_BITS) {
      const { sign } = this.range(plain, Interval.ZERO, bits);
      if (sign !== 0) return sign;
    }
    return undefined;
  }
}
