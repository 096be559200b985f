/** Packs exponents into words that add when monomials multiply, with no two products alike. */
import type { Monomials } from "./monomials.ts";
import { HEAD_WORDS } from "./product-table.ts";

export class Packing {
  /** Changes whenever heads that were packed before are out of date. */
  version: number = 0;
  /** The words in a head: a multiple of 4. */
  headWords: number = HEAD_WORDS + 4;
  private readonly monomials: Monomials;
  private readonly least: Int32Array;
  private readonly most: Int32Array;
  /** For each variable, the bits of its field, and where that starts, counted from the first exponent word. */
  private readonly widths: Int32Array;
  private readonly offsets: Int32Array;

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
    const { pairs, start } = this.monomials;
    let isTooNarrow = false;
    for (const monomial of list) {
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

  heads(list: Int32Array): Int32Array {
    const { offsets, headWords } = this;
    const { pairs, start, hashes } = this.monomials;
    const heads = new Int32Array(list.length * headWords);
    for (let t = 0; t < list.length; t++) {
      const monomial = list[t]!;
      const head = t * headWords;
      heads[head] = hashes[monomial]!;
      heads[head + 1] = monomial;
      for (let i = start[monomial]!; i < start[monomial + 1]!; i += 2) {
        const offset = offsets[pairs[i]!]!;
        heads[head + HEAD_WORDS + (offset >> 5)]! += pairs[i + 1]! << (offset & 31);
      }
    }
    return heads;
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
    this.version++;
  }
}
