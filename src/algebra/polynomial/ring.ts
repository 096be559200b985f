import { lcm } from "../../numbers/integer.ts";
import { Rational } from "../../numbers/rational.ts";
import { power, term } from "../construct.ts";
import { type Expr, number, symbol } from "../expression.ts";
import { type Factor, Monomials } from "./monomials.ts";
import { Accumulator, coefficientAt, type Polynomial, singleTerm, termCount, UNIT } from "./polynomial.ts";
import { type PolynomialProduct, ResidueProducts } from "./residue-products.ts";

export interface Variable {
  /** The variable to an integer power, as a tree. */
  raised(exponent: number): Expr;
  /** Terms are listed by their degree in the variables that are not constant. */
  readonly isConstant: boolean;
}

export function namedVariable(name: string): Variable {
  return { raised: (exponent) => power(symbol(name), number(exponent)), isConstant: false };
}

/** weight left right, or weight left: one part of a sum. */
export interface Summand {
  readonly weight: Rational;
  readonly left: Polynomial;
  readonly right?: Polynomial;
}

/** `lead`, in any monomial that has at least its exponents in size and sign, gives way to lead times `ratio`. */
export interface Relation {
  readonly lead: readonly Factor[];
  readonly ratio: Polynomial;
}

function denominatorOf({ weight, short, long }: PolynomialProduct): bigint {
  return weight.den * short.denominator * long.denominator;
}

/** Polynomials with rational coefficients in given variables and their inverses, reduced by given relations. */
export class Ring {
  readonly variables: readonly Variable[];
  readonly monomials: Monomials = new Monomials();
  private readonly accumulator = new Accumulator();
  private readonly residues: ResidueProducts;
  private readonly relations: Relation[] = [];
  /** What each monomial reduces to; null where no relation applies. */
  private readonly normalForms = new Map<number, Polynomial | null>();
  private readonly powers: Map<number, Expr>[];

  constructor(variables: readonly Variable[]) {
    this.variables = variables;
    this.residues = new ResidueProducts(this.monomials, variables.length);
    this.powers = variables.map(() => new Map<number, Expr>());
  }

  variable(index: number, exponent: number = 1): Polynomial {
    return singleTerm(Rational.ONE, this.monomials.of([[index, exponent]]));
  }

  /** Replacing a lead must lower a monomial in one order that all the ring's relations share. */
  impose(relation: Relation): void {
    this.relations.push(relation);
    this.normalForms.clear();
  }

  /** A sum of products, collected in one pass over a common denominator. */
  combine(summands: readonly Summand[]): Polynomial {
    return this.reduce(this.collect(summands));
  }

  sum(polynomials: readonly Polynomial[]): Polynomial {
    return this.combine(polynomials.map((left) => ({ weight: Rational.ONE, left })));
  }

  multiply(left: Polynomial, right: Polynomial): Polynomial {
    return this.combine([{ weight: Rational.ONE, left, right }]);
  }

  scale(weight: Rational, left: Polynomial): Polynomial {
    return this.collect([{ weight, left }]);
  }

  /** The derivation that takes each variable v to v ratios[v], or to zero where no ratio is given. */
  derivation(ratios: readonly (Polynomial | undefined)[]): (polynomial: Polynomial) => Polynomial {
    const common = ratios.reduce((all, ratio) => lcm(all, ratio?.denominator ?? 1n), 1n);
    const scaled = ratios.map((ratio) => ratio?.numerators.map((n) => n * (common / ratio.denominator)));
    const { monomials, accumulator } = this;
    return (polynomial) => {
      for (let t = 0; t < termCount(polynomial); t++) {
        const monomial = polynomial.monomials[t]!;
        for (let i = monomials.start[monomial]!; i < monomials.start[monomial + 1]!; i += 2) {
          const v = monomials.pairs[i]!;
          const exponent = monomials.pairs[i + 1]!;
          const weights = scaled[v];
          if (!weights) continue;
          const numerator =
            exponent === 1 ? polynomial.numerators[t]! : polynomial.numerators[t]! * BigInt(exponent);
          for (let j = 0; j < weights.length; j++) {
            const target = monomials.multiply(monomial, ratios[v]!.monomials[j]!);
            accumulator.add(target, weights[j] === 1n ? numerator : numerator * weights[j]!);
          }
        }
      }
      return this.reduce(accumulator.finish(polynomial.denominator * common));
    };
  }

  /** Variable `index` to a power. The same tree comes back each time, so that printers can remember it. */
  raised(index: number, exponent: number): Expr {
    const known = this.powers[index]!;
    let tree = known.get(exponent);
    if (!tree) known.set(exponent, (tree = this.variables[index]!.raised(exponent)));
    return tree;
  }

  /** The terms as trees, by rising degree, made one at a time. */
  *terms(polynomial: Polynomial): Generator<Expr> {
    const { monomials } = this;
    const degrees = polynomial.monomials.map((monomial) => this.degreeOf(monomial));
    const order = Array.from(degrees, (_, i) => i).sort(
      (i, j) =>
        degrees[i]! - degrees[j]! || monomials.compare(polynomial.monomials[i]!, polynomial.monomials[j]!),
    );
    for (const i of order) {
      const monomial = polynomial.monomials[i]!;
      const factors: Expr[] = [];
      for (let j = monomials.start[monomial]!; j < monomials.start[monomial + 1]!; j += 2) {
        factors.push(this.raised(monomials.pairs[j]!, monomials.pairs[j + 1]!));
      }
      yield term(coefficientAt(polynomial, i), factors);
    }
  }

  private degreeOf(monomial: number): number {
    const { pairs, start } = this.monomials;
    let degree = 0;
    for (let i = start[monomial]!; i < start[monomial + 1]!; i += 2) {
      if (!this.variables[pairs[i]!]!.isConstant) degree += Math.abs(pairs[i + 1]!);
    }
    return degree;
  }

  /** As `combine`, but with no relation applied. */
  collect(summands: readonly Summand[]): Polynomial {
    const products = summands
      .map(({ weight, left, right = UNIT }) =>
        termCount(left) < termCount(right)
          ? { weight, short: left, long: right }
          : { weight, short: right, long: left },
      )
      .filter(({ weight, short }) => !weight.isZero && termCount(short) > 0);
    const common = products.reduce((all, product) => lcm(all, denominatorOf(product)), 1n);
    const proper = products.filter(({ short }) => short !== UNIT);
    const areAdded = this.residues.accumulate(proper, common, this.accumulator);
    for (const product of products) if (!areAdded || product.short === UNIT) this.addProduct(product, common);
    return this.accumulator.finish(common);
  }

  private addProduct(product: PolynomialProduct, common: bigint): void {
    const { monomials, accumulator } = this;
    const { weight, short, long } = product;
    const scale = weight.num * (common / denominatorOf(product));
    for (let i = 0; i < short.monomials.length; i++) {
      const monomial = short.monomials[i]!;
      const numerator = short.numerators[i]! * scale;
      for (let j = 0; j < long.monomials.length; j++) {
        const other = long.monomials[j]!;
        const target = monomial === Monomials.ONE ? other : monomials.multiply(monomial, other);
        accumulator.add(target, numerator * long.numerators[j]!);
      }
    }
  }

  private reduce(polynomial: Polynomial): Polynomial {
    if (this.relations.length === 0) return polynomial;
    const forms = Array.from(polynomial.monomials, (monomial) => this.normalForm(monomial));
    if (forms.every((form) => form === null)) return polynomial;
    const common = forms.reduce((all, form) => lcm(all, form?.denominator ?? 1n), 1n);
    for (const [i, form] of forms.entries()) {
      const numerator = polynomial.numerators[i]! * (common / (form?.denominator ?? 1n));
      if (!form) this.accumulator.add(polynomial.monomials[i]!, numerator);
      else
        form.monomials.forEach((monomial, j) =>
          this.accumulator.add(monomial, numerator * form.numerators[j]!),
        );
    }
    return this.accumulator.finish(polynomial.denominator * common);
  }

  /** One replacement of a lead in `monomial`, if any relation applies. */
  private rewritten(monomial: number): Polynomial | null {
    const exponents = new Map(this.monomials.factors(monomial));
    const relation = this.relations.find(({ lead }) =>
      lead.every(([v, least]) => (exponents.get(v) ?? 0) / least >= 1),
    );
    if (!relation) return null;
    const { ratio } = relation;
    return {
      ...ratio,
      monomials: ratio.monomials.map((factor) => this.monomials.multiply(monomial, factor)),
    };
  }

  /** A high power takes a long chain of replacements, so the chain is followed with a stack of our own. */
  private normalForm(monomial: number): Polynomial | null {
    const { normalForms } = this;
    for (const pending = [monomial]; !normalForms.has(monomial);) {
      const step = this.rewritten(pending.at(-1)!);
      const unknown = step?.monomials.find((part) => !normalForms.has(part));
      if (unknown === undefined) normalForms.set(pending.pop()!, step && this.reduce(step));
      else pending.push(unknown);
    }
    return normalForms.get(monomial)!;
  }
}
