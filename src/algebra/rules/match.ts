/** Pattern matching. Every symbol of a pattern but pi is a variable, and stands for any expression. */
import { type Bindings, product, sum } from "../construct.ts";
import { coefficientOf, type Expr, factorsOf, number, PI, type Product } from "../expression.ts";
import { equal } from "../order.ts";

function isVariable(pattern: Expr): boolean {
  return pattern.kind === "symbol" && pattern.name !== PI.name;
}

interface PartialMatch {
  readonly bindings: Bindings;
  /** The operands that no part of the pattern took. */
  readonly rest: readonly Expr[];
}

/** Every way to give each pattern an operand of its own. */
function* assign(
  patterns: readonly Expr[],
  operands: readonly Expr[],
  bindings: Bindings,
): Generator<PartialMatch, void, void> {
  const [first, ...others] = patterns;
  if (!first) return yield { bindings, rest: operands };
  for (const [i, operand] of operands.entries()) {
    for (const extended of matches(first, operand, bindings))
      yield* assign(others, operands.toSpliced(i, 1), extended);
  }
}

/** Matches of the operands of a sum or product. A lone variable among them takes all that is left. */
function* assignAll(
  patterns: readonly Expr[],
  operands: readonly Expr[],
  bindings: Bindings,
  join: (rest: readonly Expr[]) => Expr,
): Generator<PartialMatch, void, void> {
  const last = patterns.findLastIndex(isVariable);
  if (last < 0) return yield* assign(patterns, operands, bindings);
  for (const partial of assign(patterns.toSpliced(last, 1), operands, bindings)) {
    for (const whole of matches(patterns[last]!, join(partial.rest), partial.bindings))
      yield { bindings: whole, rest: [] };
  }
}

function assignFactors(
  pattern: Product,
  expr: Expr,
  bindings: Bindings,
): Generator<PartialMatch, void, void> {
  const ratio = coefficientOf(expr).div(pattern.coefficient);
  const operands = ratio.isOne ? factorsOf(expr) : [number(ratio), ...factorsOf(expr)];
  return assignAll(pattern.factors, operands, bindings, product);
}

/** Every way in which the whole of `expr` fits `pattern`. */
export function* matches(pattern: Expr, expr: Expr, bindings: Bindings = new Map()): Generator<Bindings> {
  if (pattern.kind === "symbol" && isVariable(pattern)) {
    const bound = bindings.get(pattern.name);
    if (!bound) yield new Map([...bindings, [pattern.name, expr]]);
    else if (equal(bound, expr)) yield bindings;
  } else if (pattern.kind === "call") {
    if (expr.kind === "call" && expr.name === pattern.name)
      yield* matches(pattern.argument, expr.argument, bindings);
  } else if (pattern.kind === "power") {
    if (expr.kind !== "power") return;
    for (const extended of matches(pattern.base, expr.base, bindings))
      yield* matches(pattern.exponent, expr.exponent, extended);
  } else if (pattern.kind === "product") {
    for (const match of assignFactors(pattern, expr, bindings))
      if (match.rest.length === 0) yield match.bindings;
  } else if (pattern.kind === "sum") {
    if (expr.kind !== "sum") return;
    for (const match of assignAll(pattern.terms, expr.terms, bindings, sum))
      if (match.rest.length === 0) yield match.bindings;
  } else if (equal(pattern, expr)) {
    yield bindings;
  }
}

export interface Occurrence {
  readonly bindings: Bindings;
  /** The expression with the matched part replaced. */
  replaceBy(replacement: Expr): Expr;
}

/** Every way in which `pattern` fits `expr`, or some of its terms or factors. */
export function* occurrences(pattern: Expr, expr: Expr): Generator<Occurrence> {
  if (pattern.kind === "product" && expr.kind === "product") {
    for (const { bindings, rest } of assignFactors(pattern, expr, new Map())) {
      yield { bindings, replaceBy: (replacement) => product([replacement, ...rest]) };
    }
  } else if (pattern.kind === "sum" && expr.kind === "sum") {
    for (const { bindings, rest } of assignAll(pattern.terms, expr.terms, new Map(), sum)) {
      yield { bindings, replaceBy: (replacement) => sum([replacement, ...rest]) };
    }
  } else {
    for (const bindings of matches(pattern, expr))
      yield { bindings, replaceBy: (replacement) => replacement };
  }
}
