/** Packs exponents into words that add when monomials multiply, with no two products alike. */
import { doubled, type Monomials } from "./monomials.ts";

/** The words of a head before its packed exponents. */
const HEAD_WORDS = 4;

export class Packing {
  /** The words in a head: a multiple of 4. */
  headWords: number = HEAD_WORDS + 4;
  private readonly monomials: Monomials;
  private readonly least: Int32Array;
  private readonly most: Int32Array;
  /** For each variable, the bits of its field, and where that starts, counted from the first exponent word. */
  private readonly widths: Int32Array;
  private readonly offsets: Int32Array;
  /** The monomials that have been admitted, as a list and as flags; and how many have their heads written. */
  private readonly admitted: number[] = [];
  private isAdmitted: Int32Array = new Int32Array(0);
  private written = 0;

  constructor(monomials: Monomials, variables: number) {
    this.monomials = monomials;
    this.least = new Int32Array(variables);
    this.most = new Int32Array(variables);
    this.widths = new Int32Array(variables);
    this.offsets = new Int32Array(variables);
  }

  /** Widens the fields, if need be, for products of these monomials with any that were admitted before. */
  admit(list: Int32Array): void {
    const { least, most, widths } = this;
    const { pairs, start, count } = this.monomials;
    if (this.isAdmitted.length < count) this.isAdmitted = doubled(this.isAdmitted, count);
    let isTooNarrow = false;
    for (const monomial of list) {
      if (this.isAdmitted[monomial]) continue;
      this.isAdmitted[monomial] = 1;
      this.admitted.push(monomial);
      for (let i = start[monomial]!; i < start[monomial + 1]!; i += 2) {
        const v = pairs[i]!;
        const exponent = pairs[i + 1]!;
        if (exponent >= least[v]! && exponent <= most[v]!) continue;
        least[v] = Math.min(least[v]!, exponent);
        most[v] = Math.max(most[v]!, exponent);
        const width = 32 - Math.clz32(2 * (most[v] - least[v]));
        if (width > widths[v]!) [widths[v], isTooNarrow] = [width, true];
      }
    }
    if (isTooNarrow) this.layOut();
  }

  /** Brings up to date a table that has a head for each monomial, in the order of their numbers. */
  update(heads: Int32Array): void {
    const { offsets, headWords, admitted } = this;
    const { pairs, start, hashes } = this.monomials;
    while (this.written < admitted.length) {
      const monomial = admitted[this.written++]!;
      const head = monomial * headWords;
      for (let i = HEAD_WORDS; i < headWords; i++) heads[head + i] = 0;
      heads[head] = hashes[monomial]!;
      heads[head + 1] = monomial;
      for (let i = start[monomial]!; i < start[monomial + 1]!; i += 2) {
        const offset = offsets[pairs[i]!]!;
        heads[head + HEAD_WORDS + (offset >> 5)]! += pairs[i + 1]! << (offset & 31);
      }
    }
  }

  /** No field straddles two words. A negative exponent borrows from the field above, which keeps sums distinct. */
  private layOut(): void {
    let free = 0;
    for (const [v, width] of this.widths.entries()) {
      if ((free & 31) + width > 32) free = (free | 31) + 1;
      this.offsets[v] = free;
      free += width;
    }
    this.headWords = HEAD_WORDS + 4 * Math.ceil(free / 128);
    this.written = 0;
  }
}
