/**
 * Heavy sums of products without a BigInt per pair of terms. Coefficients are multiplied as residues in SIMD
 * lanes, and each term of the sum is reconstructed once. The number of primes follows from a bound on the
 * result, so this is exact, and gives just what multiplying the BigInts would.
 */
import { lcm, log2 } from "../../numbers/integer.ts";
import {
  inverseResidues,
  LARGEST_WEIGHT,
  MOST_PRIMES,
  primesFor,
  residuesOf,
} from "../../numbers/modular.ts";
import { Derivative } from "./derivation.ts";
import { type Image, Images } from "./images.ts";
import type { Monomials } from "./monomials.ts";
import { Packing } from "./packing.ts";
import { inLowestTerms, type Polynomial, termCount, UNIT } from "./polynomial.ts";
import { type OperandProduct, ProductTable } from "./product-table.ts";
import { Residues } from "./residues.ts";
import type { Summand } from "./summand.ts";
import { Workspace } from "./workspace.ts";

/**
 * Costs, in products of two BigInts: of a term that is converted to residues and back, or is worked out in a
 * derivative; of bringing a summand to the common denominator; and of setting up the kernel.
 */
const TERM_COST = 8;
const SUMMAND_COST = 4;
const KERNEL_COST = 1000;
/** With more variables than such a head holds, comparing heads costs more than the residues save. */
const MOST_HEAD_WORDS = 36;
const PRIMES_PER_STEP = 4;

/** Whether a sum of summands that are not zero gains by residues. */
export function isHeavy(summands: readonly Summand[]): boolean {
  let plainCost = 0;
  let longest = 0;
  for (const { left, right = UNIT } of summands) {
    const [rows, columns] = [termCount(left), termCount(right)];
    plainCost += SUMMAND_COST + rows * (columns + (left instanceof Derivative ? TERM_COST : 0));
    longest = Math.max(longest, rows, columns);
  }
  return plainCost >= KERNEL_COST + TERM_COST * longest;
}

/** The kernel adds up `unit` times the sum, in which the weights are whole. `common` times that is whole. */
function denominatorsOf(summands: readonly Summand[]): { unit: bigint; common: bigint } {
  let unit = 1n;
  let common = 1n;
  for (const { weight, left, right = UNIT } of summands) {
    if (weight.den !== unit) unit = lcm(unit, weight.den);
    common = lcm(common, left.denominator * right.denominator);
  }
  return { unit, common };
}

interface ImageProduct extends OperandProduct {
  readonly a: Image;
  readonly b: Image;
}

/** log2 of a bound on the coefficients of the sum; Infinity if a weight is too large for the kernel. */
function sizeOf(products: readonly ImageProduct[]): number {
  let largest = -Infinity;
  for (const { weight, a, b } of products) {
    if (Math.abs(weight) > LARGEST_WEIGHT) return Infinity;
    // A term of a product is a sum over the terms of its shorter factor.
    largest = Math.max(largest, Math.log2(Math.abs(weight) * a.monomials.length) + a.size + b.size);
  }
  return largest + Math.log2(products.length) + 1;
}

export class ResidueProducts {
  private readonly packing: Packing;
  private readonly residues: Residues;
  private readonly images: Images;
  private readonly table: ProductTable;

  constructor(monomials: Monomials, variables: number) {
    this.packing = new Packing(monomials, variables);
    const workspace = new Workspace(monomials, this.packing);
    this.residues = new Residues(workspace);
    this.images = new Images(this.packing, this.residues);
    this.table = new ProductTable(monomials, this.packing, workspace, this.residues.kernel);
  }

  /** The sum of summands that are not zero, unless it does not suit the kernel. */
  sum(summands: readonly Summand[]): Polynomial | undefined {
    if (this.packing.headWords > MOST_HEAD_WORDS) return undefined;
    const { unit, common } = denominatorsOf(summands);
    const products = this.productsOf(summands, unit);
    const steps = Math.ceil(primesFor(sizeOf(products) + log2(common)) / PRIMES_PER_STEP);
    const primes = PRIMES_PER_STEP * Math.max(1, steps);
    if (primes > MOST_PRIMES || this.packing.headWords > MOST_HEAD_WORDS) return undefined;
    const overUnit = inverseResidues(unit, primes);
    if (!overUnit || !products.every(({ a, b }) => a.extend(primes) && b.extend(primes))) return undefined;
    const sum = this.table.sum(products, overUnit);
    const numerators = sum && this.residues.integers(sum.residues, residuesOf(unit * common, primes));
    if (!sum || !numerators) return undefined;
    const polynomial = inLowestTerms(sum.monomials, numerators, unit * common);
    this.images.keep(polynomial, sum.residues);
    return polynomial;
  }

  /** The summands times `unit`, each with its shorter factor first. */
  private productsOf(summands: readonly Summand[], unit: bigint): ImageProduct[] {
    const products: ImageProduct[] = [];
    for (const {
      weight: { num, den },
      factor = 1,
      left,
      right = UNIT,
    } of summands) {
      const weight = factor * Number(den === unit ? num : num * (unit / den));
      const a = this.images.of(left);
      const b = this.images.of(right);
      products.push(a.monomials.length < b.monomials.length ? { weight, a, b } : { weight, a: b, b: a });
    }
    return products;
  }
}
