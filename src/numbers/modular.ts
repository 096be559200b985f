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
  if (index < primes.length) return primes[index]!;
  for (let candidate = (primes.at(-1) ?? PRIME_CEILING + 1) - 2; primes.length <= index; candidate -= 2) {
    if (isPrime(candidate)) primes.push(candidate);
  }
  return primes[index]!;
}

/** The residue of least size, for |x| below 2^52. */
export function reduced(x: number, prime: number): number {
  return x - Math.floor(x / prime + 0.5) * prime;
}

/** Whole weights whose sizes add up to no more than this keep a sum of residues below 2^52. */
export const LARGEST_WEIGHT = 2 ** 28;

/** The inverse of `x`, or undefined if the prime divides it. */
function inverseModulo(x: number, prime: number): number | undefined {
  let [a, b, u, v] = [prime, ((x % prime) + prime) % prime, 0, 1];
  while (b !== 0) {
    const q = Math.floor(a / b);
    const nextB = a - q * b;
    const nextV = u - q * v;
    a = b;
    u = v;
    b = nextB;
    v = nextV;
  }
  return a === 1 ? u : undefined;
}

const pairs: bigint[] = [];

/** The product of primes 2 j and 2 j + 1. One division by it serves both. */
export function primePair(j: number): bigint {
  return (pairs[j] ??= BigInt(primeAt(2 * j) * primeAt(2 * j + 1)));
}

/** The residues of `n` modulo the primes from `first` up to `count`, both of which are even. */
export function residuesOf(n: bigint, count: number, first: number = 0): number[] {
  const residues: number[] = [];
  for (let i = first; i < count; i += 2) {
    const both = Number(n % primePair(i / 2));
    residues.push(reduced(both, primeAt(i)), reduced(both, primeAt(i + 1)));
  }
  return residues;
}

/** The residues of 1/n modulo the primes from `first` up to `count`, unless one of them divides n. */
export function inverseResidues(n: bigint, count: number, first: number = 0): number[] | undefined {
  const inverses = residuesOf(n, count, first).map((residue, i) =>
    inverseModulo(residue, primeAt(first + i)),
  );
  return inverses.every((inverse) => inverse !== undefined) ? inverses : undefined;
}

/** Each of the first 10,000 primes has at least this many bits. */
const BITS_PER_PRIME = 23.98;
export const MOST_PRIMES = 10_000;

/** How many primes tell apart all integers below 2^bits in size. */
export function primesFor(bits: number): number {
  return Math.ceil((bits + 3) / BITS_PER_PRIME);
}

const cofactors = new Map<number, readonly number[]>();

/** For each of the first `count` primes, the inverse of the product of the others: the weights of Chinese remainders. */
export function cofactorInverses(count: number): readonly number[] {
  let inverses = cofactors.get(count);
  if (inverses) return inverses;
  inverses = Array.from({ length: count }, (_, i) => {
    let product = 1;
    for (let j = 0; j < count; j++) if (j !== i) product = reduced(product * primeAt(j), primeAt(i));
    return inverseModulo(product, primeAt(i))!;
  });
  cofactors.set(count, inverses);
  return inverses;
}
