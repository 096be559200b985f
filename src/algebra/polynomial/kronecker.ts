/** Factors in several variables, through Kronecker's substitution of powers of one variable for them all. */
import { power, product, sum } from "../construct.ts";
import {
  baseOf,
  coefficientOf,
  type Expr,
  exponentOf,
  factorsOf,
  number,
  symbol,
  termsOf,
} from "../expression.ts";
import { equal, symbolsOf } from "../order.ts";
import { type Dense, exactQuotient, multiplied } from "./dense.ts";
import { factorsOfDense, recombine } from "./zassenhaus.ts";

/** The degree after the substitution. */
const MOST_DEGREE = 300;
const MOST_SUBSETS = 3000;

/** The power of the symbol `name` in a term of a polynomial. */
export function exponentIn(term: Expr, name: string): number {
  const own = factorsOf(term).find((part) => equal(baseOf(part), symbol(name)));
  return own ? coefficientOf(exponentOf(own)).toNumber() : 0;
}

/** Exponents as the digits of one number, in a mixed radix. */
class Packing {
  private readonly radices: readonly number[];

  constructor(degrees: readonly number[]) {
    this.radices = degrees.map((degree) => degree + 1);
  }

  pack(exponents: readonly number[]): number {
    return exponents.reduceRight((packed, exponent, i) => packed * this.radices[i]! + exponent, 0);
  }

  unpack(packed: number): number[] {
    let rest = packed;
    return this.radices.map((radix) => {
      const digit = rest % radix;
      rest = (rest - digit) / radix;
      return digit;
    });
  }

  /** The exponents in each term of f. */
  terms(f: Dense): number[][] {
    return f.flatMap((c, k) => (c === 0n ? [] : [this.unpack(k)]));
  }

  /** Whether no digit carries in f g, which is then the image of the product in several variables. */
  isFaithful(f: Dense, g: Dense): boolean {
    const [a, b] = [degreesOf(this.terms(f)), degreesOf(this.terms(g))];
    return this.radices.every((radix, i) => a[i]! + b[i]! < radix);
  }
}

function degreesOf(terms: readonly (readonly number[])[]): readonly number[] {
  return terms.reduce((most, term) => most.map((degree, i) => Math.max(degree, term[i]!)));
}

function total(exponents: readonly number[]): number {
  return exponents.reduce((a, b) => a + b, 0);
}

/** Products of the image's factors that are images of factors. A power of the one variable joins any of them. */
function faithfulFactors(image: Dense, parts: readonly Dense[], packing: Packing): Dense[] | undefined {
  const found: Dense[] = [];
  let rest = image;
  const isSettled = recombine(
    parts.filter((part) => part[0] !== 0n),
    MOST_SUBSETS,
    (chosen) => {
      let g = chosen.reduce(multiplied);
      for (let quotient = exactQuotient(rest, g)!; ; [g, quotient] = [[0n, ...g], quotient.slice(1)]) {
        if (packing.isFaithful(g, quotient)) {
          found.push(g);
          rest = quotient;
          return true;
        }
        if (quotient[0] !== 0n) return false;
      }
    },
  );
  return isSettled ? [...found, rest] : undefined;
}

/**
 * The irreducible factors of a sum with whole coefficients and no number or symbol common to its terms, unless
 * it is too large. A homogeneous polynomial is factored with its last variable set to 1.
 */
export function irreducibleFactors(polynomial: Expr): Expr[] | undefined {
  const [names, terms] = [symbolsOf(polynomial), termsOf(polynomial)];
  const all = terms.map((term) => names.map((name) => exponentIn(term, name)));
  // A variable that stands in one term only, and to the first power, leaves nothing to split.
  if (names.some((_, i) => total(all.map((exponents) => exponents[i]!)) === 1)) return [polynomial];
  const isHomogeneous = all.every((exponents) => total(exponents) === total(all[0]!));
  const kept = isHomogeneous ? all.map((exponents) => exponents.slice(0, -1)) : all;
  const packing = new Packing(degreesOf(kept));
  const places = kept.map((exponents) => packing.pack(exponents));
  if (places.some((place) => place > MOST_DEGREE)) return undefined;
  const image = new Array<bigint>(Math.max(...places) + 1).fill(0n);
  terms.forEach((term, i) => (image[places[i]!] = coefficientOf(term).num));
  const parts = factorsOfDense(image);
  return (parts && faithfulFactors(image, parts, packing))?.map((g) => {
    const degree = Math.max(...packing.terms(g).map(total));
    const monomial = (exponents: number[]): Expr[] =>
      names.map((name, i) => power(symbol(name), number(exponents[i] ?? degree - total(exponents))));
    return sum(g.flatMap((c, k) => (c === 0n ? [] : [product([number(c), ...monomial(packing.unpack(k))])])));
  });
}
