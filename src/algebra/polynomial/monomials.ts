/** A variable's index with its exponent, which may be negative. */
export type Factor = readonly [variable: number, exponent: number];

/** A copy with room for twice as many entries, and for `least` of them. */
export function doubled(array: Int32Array, least: number): Int32Array {
  const larger = new Int32Array(Math.max(least, 2 * array.length));
  larger.set(array);
  return larger;
}

/** A scrambled word for each variable. A monomial's hash is the sum of these times its exponents. */
function hashOfVariable(variable: number): number {
  let word = Math.imul(variable + 1, 0x9e3779b1);
  word = Math.imul(word ^ (word >>> 15), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

const EMPTY = -1;

/**
 * The monomials of one ring, each stored once and known by a small integer. They are packed end to end as
 * (variable, exponent) pairs, so their cost does not depend on how many variables the ring has.
 */
export class Monomials {
  /** The monomial with no factors. */
  static readonly ONE: number = 0;

  count: number = 0;
  /** Monomial m occupies pairs[start[m]] up to pairs[start[m + 1]]. Both arrays move as they grow. */
  pairs: Int32Array = new Int32Array(1024);
  start: Int32Array = new Int32Array(256);
  /** The hash of a product is the sum of its factors' hashes. */
  hashes: Int32Array = new Int32Array(256);
  private table: Int32Array = new Int32Array(512).fill(EMPTY);

  constructor() {
    this.of([]);
  }

  /** The monomial with these factors, which are in the order of their variables. */
  of(factors: readonly Factor[]): number {
    let end = this.reserve(2 * factors.length);
    let hash = 0;
    for (const [variable, exponent] of factors) {
      if (exponent === 0) continue;
      this.pairs[end++] = variable;
      this.pairs[end++] = exponent;
      hash = (hash + Math.imul(hashOfVariable(variable), exponent)) | 0;
    }
    return this.intern(hash, end);
  }

  factors(monomial: number): Factor[] {
    const factors: Factor[] = [];
    for (let i = this.start[monomial]!; i < this.start[monomial + 1]!; i += 2) {
      factors.push([this.pairs[i]!, this.pairs[i + 1]!]);
    }
    return factors;
  }

  multiply(a: number, b: number): number {
    let i = this.start[a]!;
    let j = this.start[b]!;
    const aEnd = this.start[a + 1]!;
    const bEnd = this.start[b + 1]!;
    let end = this.reserve(aEnd - i + bEnd - j);
    const pairs = this.pairs;
    while (i < aEnd && j < bEnd) {
      const u = pairs[i]!;
      const v = pairs[j]!;
      const exponent = (u <= v ? pairs[i + 1]! : 0) + (v <= u ? pairs[j + 1]! : 0);
      pairs[end] = u < v ? u : v;
      pairs[end + 1] = exponent;
      if (exponent !== 0) end += 2;
      if (u <= v) i += 2;
      if (v <= u) j += 2;
    }
    while (i < aEnd) pairs[end++] = pairs[i++]!;
    while (j < bEnd) pairs[end++] = pairs[j++]!;
    return this.intern((this.hashes[a]! + this.hashes[b]!) | 0, end);
  }

  /** Lexicographic order, in which a higher power of an earlier variable comes first. */
  compare(a: number, b: number): number {
    const { pairs, start } = this;
    let i = start[a]!;
    let j = start[b]!;
    for (; i < start[a + 1]! && j < start[b + 1]!; i += 2, j += 2) {
      const order = pairs[i]! - pairs[j]! || pairs[j + 1]! - pairs[i + 1]!;
      if (order !== 0) return order;
    }
    return start[b + 1]! - j - (start[a + 1]! - i);
  }

  /** Makes room for a candidate after the last monomial, and returns where it starts. */
  private reserve(length: number): number {
    const free = this.start[this.count]!;
    if (free + length > this.pairs.length) this.pairs = doubled(this.pairs, free + length);
    return free;
  }

  private slotOf(hash: number): number {
    return Math.imul(hash, 0x9e3779b1) >>> (Math.clz32(this.table.length) + 1);
  }

  /** The number of the candidate that ends at `end`. It is kept if it is new. */
  private intern(hash: number, end: number): number {
    const { pairs, start, hashes, table } = this;
    const from = start[this.count]!;
    let slot = this.slotOf(hash);
    for (
      let known = table[slot]!;
      known !== EMPTY;
      known = table[(slot = (slot + 1) & (table.length - 1))]!
    ) {
      if (hashes[known] !== hash) continue;
      let i = start[known]!;
      if (start[known + 1]! - i !== end - from) continue;
      let j = from;
      while (j < end && pairs[i++] === pairs[j]) j++;
      if (j === end) return known;
    }
    return this.keep(slot, hash, end);
  }

  private keep(slot: number, hash: number, end: number): number {
    const monomial = this.count++;
    if (this.count >= this.start.length)
      [this.start, this.hashes] = [doubled(this.start, 0), doubled(this.hashes, 0)];
    this.start[this.count] = end;
    this.hashes[monomial] = hash;
    this.table[slot] = monomial;
    if (2 * this.count > this.table.length) this.rehash();
    return monomial;
  }

  private rehash(): void {
    const table = (this.table = new Int32Array(2 * this.table.length).fill(EMPTY));
    for (let monomial = 0; monomial < this.count; monomial++) {
      let slot = this.slotOf(this.hashes[monomial]!);
      while (table[slot] !== EMPTY) slot = (slot + 1) & (table.length - 1);
      table[slot] = monomial;
    }
  }
}
