/** From trees to the flat program form. */
import {
  baseOf,
  exponentOf,
  type Call,
  coefficientOf,
  type Expr,
  factorsOf,
  memoised,
  PI,
  type Power,
} from "../algebra/expression.ts";
import { asDivisor } from "../algebra/print/shape.ts";
import type { Rulebook } from "../algebra/rules/rulebook.ts";
import { InputError } from "../core/errors.ts";
import { Rational } from "../numbers/rational.ts";
import { lowerPolynomial, type Term } from "./horner.ts";
import { ProgramBuilder, type Value } from "./program.ts";

/** The functions that a back end has of its own. Any other is replaced by its `value` in the rules. */
export interface Target {
  readonly rules: Rulebook;
  hasFunction(name: string): boolean;
  /** What to call it in a message, if it is a language. */
  readonly name?: string;
}

export class Lowering extends ProgramBuilder {
  private readonly target: Target | undefined;
  private readonly unfolding = new Set<string>();

  /** The value of a tree. Its symbols must be among the inputs. */
  readonly tree: (expr: Expr) => Value = memoised((expr) => this.node(expr));

  constructor(inputs: readonly string[], target?: Target) {
    super(inputs);
    this.target = target;
  }

  /** The sum of terms that come one at a time, in Horner form. */
  sum(terms: Iterable<Expr>): Value {
    return lowerPolynomial(
      this,
      Array.from(terms, (term) => this.asTerm(term)),
    );
  }

  /** A quotient stays whole, since multiplying by an inverse would round twice. */
  private asTerm(term: Expr): Term {
    const coefficient = coefficientOf(term);
    if (factorsOf(term).some(asDivisor)) {
      return { coefficient: Rational.of(coefficient.sign), factors: [[this.unsigned(term), 1]] };
    }
    const factors = factorsOf(term).map((factor): [Value, number] => {
      const exponent = exponentOf(factor);
      const isWhole = exponent.kind === "number" && exponent.value.isInteger;
      return isWhole ? [this.tree(baseOf(factor)), exponent.value.toNumber()] : [this.tree(factor), 1];
    });
    return { coefficient, factors };
  }

  private node(expr: Expr): Value {
    switch (expr.kind) {
      case "number":
        return this.constant(expr.value);
      case "symbol":
        return expr.name === PI.name ? this.emit({ op: "pi", args: [] }) : this.input(expr.name);
      case "sum":
        return this.sum(expr.terms);
      case "product":
        return this.sum([expr]);
      case "power":
        return asDivisor(expr) ? this.unsigned(expr) : this.raised(expr);
      case "call":
        return this.application(expr);
      case "choice": {
        const { relation, left, right, yes, no } = expr;
        return this.emit({
          op: "select",
          relation,
          args: [this.tree(left), this.tree(right), this.tree(yes), this.tree(no)],
        });
      }
    }
  }

  /** The coefficient is multiplied in last, so that terms share the products of their factors. */
  private unsigned(term: Expr): Value {
    const multiply = (values: Value[]): Value => values.reduce((a, b) => this.binary("mul", a, b));
    const above = factorsOf(term).flatMap((factor) => (asDivisor(factor) ? [] : [this.tree(factor)]));
    const below = factorsOf(term).flatMap((factor) => asDivisor(factor) ?? []);
    const size = coefficientOf(term).abs();
    if (!size.isOne || above.length === 0) above.push(this.constant(size));
    return below.length === 0
      ? multiply(above)
      : this.binary("div", multiply(above), multiply(below.map(this.tree)));
  }

  private raised({ base, exponent }: Power): Value {
    if (exponent.kind !== "number" || exponent.value.den > 2n) {
      return this.binary("pow", this.tree(base), this.tree(exponent));
    }
    const root = exponent.value.isInteger
      ? this.tree(base)
      : this.emit({ op: "sqrt", args: [this.tree(base)] });
    return this.power(root, Number(exponent.value.num));
  }

  private application({ name, argument }: Call): Value {
    const inner = this.tree(argument);
    if (this.target?.hasFunction(name)) return this.emit({ op: "call", name, args: [inner] });
    const value = this.target?.rules.formula(name, "value", argument);
    if (!value) {
      const lack = this.target?.name ? `${this.target.name} has no ${name}` : `${name} cannot be evaluated`;
      throw new InputError(`${lack}, and the rules give it no value in other functions`);
    }
    if (this.unfolding.has(name)) throw new InputError(`the value of ${name} in the rules refers to itself`);
    this.unfolding.add(name);
    const result = this.tree(value);
    this.unfolding.delete(name);
    return result;
  }
}
