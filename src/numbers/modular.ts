/** Integers as their residues modulo many primes, small enough that doubles multiply them exactly. */

/** Every prime is below 2^24, so a residue of least size fits a 32-bit float. */
const PRIME_CEILING = 2 ** 24;
const primes: number[] = [];

function isPrime(odd: number): boolean {
  for (let divisor = 3; divisor * divisor <= odd; divisor += 2) if (odd % divisor === 0) return false;
  return true;
}

/** The largest primes below the ceiling, in falling order. */
export function primeAt(index: number): number {
  for (let candidate = (primes.at(-1) ?? PRIME_CEILING + 1) - 2; primes.length <= index; candidate -= 2) {
    if (isPrime(candidate)) primes.push(candidate);
  }
  return primes[index]!;
}

/** The residue of least size, for |x| below 2^52. */
export function reduced(x: number, prime: number): number {
  return x - Math.round(x / prime) * prime;
}

/** The inverse of `x`, or undefined if the prime divides it. */
export function inverseModulo(x: number, prime: number): number | undefined {
  let [a, b, u, v] = [prime, ((x % prime) + prime) % prime, 0, 1];
  while (b !== 0) {
    const q = Math.floor(a / b);
    [a, b, u, v] = [b, a - q * b, v, u - q * v];
  }
  return a === 1 ? u : undefined;
}

const pairs: bigint[] = [];

/** The product of primes 2 j and 2 j + 1. One division by it serves both. */
export function primePair(j: number): bigint {
  return (pairs[j] ??= BigInt(primeAt(2 * j) * primeAt(2 * j + 1)));
}

/** The residues of `n` modulo the first `count` primes, where `count` is even. */
export function residuesOf(n: bigint, count: number): number[] {
  const residues: number[] = [];
  for (let i = 0; i < count; i += 2) {
    const both = Number(n % primePair(i / 2));
    residues.push(reduced(both, primeAt(i)), reduced(both, primeAt(i + 1)));
  }
  return residues;
}

/** Each of the first 10,000 primes has at least this many bits. */
const BITS_PER_PRIME = 23.98;
export const MOST_PRIMES = 10_000;

/** How many primes tell apart all integers below 2^bits in size. */
export function primesFor(bits: number): number {
  return Math.ceil((bits + 3) / BITS_PER_PRIME);
}

/** The Chinese remainder theorem for the first `count` primes, where `count` is even. */
export class Remainders {
  private readonly modulus: bigint;
  /** The modulus without each pair of primes. */
  private readonly cofactors: readonly bigint[];
  /** For each prime, the inverse of the product of all the others. */
  private readonly inverses: readonly number[];

  constructor(count: number) {
    const moduli = Array.from({ length: count / 2 }, (_, j) => primePair(j));
    this.modulus = moduli.reduce((a, b) => a * b);
    this.cofactors = moduli.map((pair) => this.modulus / pair);
    this.inverses = Array.from({ length: count }, (_, i) => {
      const prime = BigInt(primeAt(i));
      return inverseModulo(Number((this.modulus / prime) % prime), primeAt(i))!;
    });
  }

  /**
   * A function that reads residues from an array, and gives the integer that has `scales` times them. That
   * integer must be below an eighth of the modulus in size, so that rounding finds the multiple to take off.
   */
  reconstruction(scales: readonly number[]): (residues: Float64Array, start: number) => bigint {
    const { modulus, cofactors } = this;
    const weights = this.inverses.map((inverse, i) => reduced(inverse * scales[i]!, primes[i]!));
    const multiples = new Map<number, bigint>();
    return (residues, start) => {
      let total = 0n;
      let turns = 0;
      for (let i = 0; i < weights.length; i += 2) {
        const p = primes[i]!;
        const q = primes[i + 1]!;
        const a = reduced(reduced(residues[start + i]!, p) * weights[i]!, p);
        const b = reduced(reduced(residues[start + i + 1]!, q) * weights[i + 1]!, q);
        total += BigInt(a * q + b * p) * cofactors[i >> 1]!;
        turns += a / p + b / q;
      }
      const whole = Math.round(turns) | 0;
      if (!multiples.has(whole)) multiples.set(whole, BigInt(whole) * modulus);
      return total - multiples.get(whole)!;
    };
  }
}
