/** Polynomials in Horner form. The builder then shares whatever subexpressions coincide. */
import { enforce, LIMITS } from "../core/limits.ts";
import { Rational } from "../numbers/rational.ts";
import type { ProgramBuilder, Value } from "./program.ts";

/** A coefficient times whole powers of values, each value at most once. An exponent may be negative. */
export interface Term {
  readonly coefficient: Rational;
  readonly factors: readonly (readonly [value: Value, exponent: number])[];
}

/** A value with a sign that is still to be applied, so that it can become a subtraction. */
interface Signed {
  readonly value: Value;
  readonly isNegated: boolean;
}

function exponentIn({ factors }: Term, variable: Value): number {
  return factors.find(([value]) => value === variable)?.[1] ?? 0;
}

class Horner {
  private readonly builder: ProgramBuilder;

  constructor(builder: ProgramBuilder) {
    this.builder = builder;
  }

  /** Takes out the variable that most terms have, and goes on with the terms that lack it. */
  sum(terms: readonly Term[]): Signed {
    const holders = new Map<Value, Set<Term>>();
    for (const term of terms) {
      for (const [value] of term.factors)
        holders.set(value, (holders.get(value) ?? new Set<Term>()).add(term));
    }
    const left = new Set(terms);
    const parts: Signed[] = [];
    for (const [value, having] of holders) if (having.size < 2) holders.delete(value);
    while (holders.size > 0) {
      const [variable, having] = [...holders].reduce((a, b) => (b[1].size > a[1].size ? b : a));
      const taken = [...having];
      for (const term of taken) {
        left.delete(term);
        for (const [value] of term.factors) {
          if (holders.get(value)?.delete(term) && holders.get(value)!.size < 2) holders.delete(value);
        }
      }
      parts.push(this.inPowersOf(variable, taken));
    }
    return [...parts, ...this.separately([...left])].reduce((a, b) => this.add(a, b));
  }

  private inPowersOf(variable: Value, terms: readonly Term[]): Signed {
    const byExponent = new Map<number, Term[]>();
    for (const term of terms) {
      const exponent = exponentIn(term, variable);
      if (!byExponent.has(exponent)) byExponent.set(exponent, []);
      byExponent
        .get(exponent)!
        .push({ ...term, factors: term.factors.filter(([value]) => value !== variable) });
    }
    const exponents = [...byExponent.keys()].sort((a, b) => b - a);
    let total: Signed | undefined;
    for (const [i, exponent] of exponents.entries()) {
      const part = this.sum(byExponent.get(exponent)!);
      total = this.times(
        total ? this.add(total, part) : part,
        this.builder.power(variable, exponent - (exponents[i + 1] ?? 0)),
      );
    }
    return total!;
  }

  /** Terms with no variable in common. Those whose coefficients have one size share the multiplication by it. */
  private separately(terms: readonly Term[]): Signed[] {
    const bySize = new Map<string, { size: Rational; total: Signed }>();
    for (const { coefficient, factors } of terms) {
      const size = coefficient.abs();
      const powers = factors
        .toSorted(([a], [b]) => a - b)
        .map(([value, exponent]) => this.builder.power(value, exponent));
      const monomial = powers.reduce((a, b) => this.multiply(a, b), this.one);
      const part = { value: monomial, isNegated: coefficient.sign < 0 };
      const earlier = bySize.get(size.toString())?.total;
      bySize.set(size.toString(), { size, total: earlier ? this.add(earlier, part) : part });
    }
    return [...bySize.values()].map(({ size, total }) => this.times(total, this.builder.constant(size)));
  }

  private get one(): Value {
    return this.builder.constant(Rational.ONE);
  }

  private multiply(a: Value, b: Value): Value {
    const { one } = this;
    return a === one ? b : b === one ? a : this.builder.binary("mul", a, b);
  }

  private times({ value, isNegated }: Signed, factor: Value): Signed {
    return { value: this.multiply(value, factor), isNegated };
  }

  private add(a: Signed, b: Signed): Signed {
    if (a.isNegated === b.isNegated)
      return { value: this.builder.binary("add", a.value, b.value), isNegated: a.isNegated };
    const [plus, minus] = a.isNegated ? [b, a] : [a, b];
    return { value: this.builder.binary("sub", plus.value, minus.value), isNegated: false };
  }
}

/** A term with positive exponents only, and equal values merged: an inverse is a variable of its own. */
function withInverses(builder: ProgramBuilder, { coefficient, factors }: Term): Term {
  const exponents = new Map<Value, number>();
  for (const [value, exponent] of factors) {
    if (exponent === 0) continue;
    const variable = exponent > 0 ? value : builder.binary("div", builder.constant(Rational.ONE), value);
    exponents.set(variable, (exponents.get(variable) ?? 0) + Math.abs(exponent));
  }
  return { coefficient, factors: [...exponents] };
}

export function lowerPolynomial(builder: ProgramBuilder, terms: Iterable<Term>): Value {
  const plain: Term[] = [];
  for (const term of terms) {
    if (!term.coefficient.isZero) plain.push(withInverses(builder, term));
    enforce("the number of terms in the generated code", plain.length, LIMITS.operations / 4);
  }
  if (plain.length === 0) return builder.constant(Rational.ZERO);
  const { value, isNegated } = new Horner(builder).sum(plain);
  return isNegated ? builder.emit({ op: "neg", args: [value] }) : value;
}
