/** The order in which terms are shown: by rising degree, and then lexicographic. */
import type { Monomials } from "./monomials.ts";

/** A monomial comes in many polynomials, so all are ranked once, and terms are sorted by those plain numbers. */
export class Listing {
  private readonly monomials: Monomials;
  /** Which variables count towards the degree. */
  private readonly isCounted: readonly boolean[];
  private ranks = new Int32Array(0);
  /** For each rank, the place of its term in the polynomial at hand. */
  private places = new Int32Array(0);

  constructor(monomials: Monomials, isCounted: readonly boolean[]) {
    this.monomials = monomials;
    this.isCounted = isCounted;
  }

  /** The places in a list of unlike monomials, in the order in which those are shown. */
  of(list: Int32Array): Int32Array {
    if (this.ranks.length < this.monomials.count) this.rankAll();
    const { ranks, places } = this;
    const order = new Int32Array(list.length);
    for (let t = 0; t < list.length; t++) places[(order[t] = ranks[list[t]!]!)] = t;
    order.sort();
    for (let i = 0; i < order.length; i++) order[i] = places[order[i]!]!;
    return order;
  }

  private rankAll(): void {
    const { monomials } = this;
    const all = Array.from({ length: monomials.count }, (_, monomial) => monomial);
    const degrees = all.map((monomial) => this.degreeOf(monomial));
    this.ranks = new Int32Array(all.length);
    this.places = new Int32Array(all.length);
    all
      .sort((a, b) => degrees[a]! - degrees[b]! || monomials.compare(a, b))
      .forEach((monomial, rank) => (this.ranks[monomial] = rank));
  }

  private degreeOf(monomial: number): number {
    const { pairs, start } = this.monomials;
    let degree = 0;
    for (let i = start[monomial]!; i < start[monomial + 1]!; i += 2) {
      if (this.isCounted[pairs[i]!]) degree += Math.abs(pairs[i + 1]!);
    }
    return degree;
  }
}
