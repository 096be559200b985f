/** Lowest terms without Euclid, for many fractions over one denominator that is rich in small primes. */
import { gcd, toBigInt } from "./integer.ts";

/** Up to this size, the quotient of two doubles is whole only if the division is exact. */
const LARGEST_WORD = 2 ** 52;
/** The denominators of a series to order p have the primes up to about 2 p. */
const PRIME_CEILING = 512;

/** A power of a prime. */
interface PrimePower {
  readonly prime: number;
  readonly power: number;
}

/** A product of powers of unlike primes that fits a double. */
interface Word {
  readonly modulus: bigint;
  readonly factors: readonly PrimePower[];
}

const HIGHEST_POWERS: PrimePower[] = [];
for (let prime = 2; prime < PRIME_CEILING; prime++) {
  if (HIGHEST_POWERS.some((known) => prime % known.prime === 0)) continue;
  let power = prime;
  while (power * prime <= LARGEST_WORD) power *= prime;
  HIGHEST_POWERS.push({ prime, power });
}

/** The greatest common divisor of n and a power of a prime. */
function sharedPower(n: number, { prime, power }: PrimePower): number {
  // Twos are many, and the lowest bit that is set gives up to thirty of them at once.
  let shared = prime === 2 ? Math.min(power, (n | (2 ** 30)) & -(n | (2 ** 30))) : 1;
  while (shared < power && Number.isInteger(n / (shared * prime))) shared *= prime;
  return shared;
}

function sharedWith(n: bigint, { modulus, factors }: Word): number {
  const remainder = Number(n % modulus);
  let shared = 1;
  for (const factor of factors) shared *= sharedPower(remainder, factor);
  return shared;
}

/** The prime factors of n > 0 in rising order, each as often as it divides n, unless one is not small. */
export function smallPrimeFactors(n: bigint): number[] | undefined {
  const factors: number[] = [];
  for (let i = 0, rest = n; rest !== 1n;) {
    const highest = HIGHEST_POWERS[i];
    if (!highest) return undefined;
    const power = sharedPower(Number(rest % BigInt(highest.power)), highest);
    for (let part = 1; part < power; part *= highest.prime) factors.push(highest.prime);
    rest /= BigInt(power);
    if (power < highest.power) i++;
  }
  return factors;
}

/** Divisors of n that are prime to one another, with as much of each small prime as a word holds; and the rest. */
function split(n: bigint): { words: Word[]; rest: bigint } {
  const words: { size: number; factors: PrimePower[] }[] = [];
  let rest = n;
  for (const highest of HIGHEST_POWERS) {
    if (rest === 1n) break;
    const power = sharedPower(Number(rest % BigInt(highest.power)), highest);
    if (power === 1) continue;
    rest /= BigInt(power);
    let word = words.find(({ size }) => size * power <= LARGEST_WORD);
    if (!word) words.push((word = { size: 1, factors: [] }));
    word.size *= power;
    word.factors.push({ prime: highest.prime, power });
  }
  return { words: words.map(({ size, factors }) => ({ modulus: BigInt(size), factors })), rest };
}

/** Higher powers than this many words hold are left to Euclid, with the large primes. */
const MOST_ROUNDS = 16;

/**
 * Brings fractions with this positive denominator to lowest terms. Its factors are cancelled one after another,
 * which is right because gcd(m, a b) = g gcd(m/g, b) with g = gcd(m, a).
 */
export function cancelling(denominator: bigint): (numerator: bigint) => { num: bigint; den: bigint } {
  const rounds: Word[][] = [];
  let rough = denominator;
  while (rough !== 1n && rounds.length < MOST_ROUNDS) {
    const { words, rest } = split(rough);
    if (words.length === 0) break;
    rounds.push(words);
    rough = rest;
  }
  return (numerator) => {
    let num = numerator;
    let den = denominator;
    for (const words of rounds) {
      // The words of a round have no prime in common, so a division can wait until its divisor fills a word,
      // or the round ends.
      let pending = 1;
      for (let i = 0; i <= words.length; i++) {
        const shared = i < words.length ? sharedWith(num, words[i]!) : Infinity;
        if (pending * shared <= LARGEST_WORD) {
          pending *= shared;
          continue;
        }
        const divisor = toBigInt(pending);
        num /= divisor;
        den /= divisor;
        pending = shared;
      }
    }
    if (rough === 1n) return { num, den };
    const common = gcd(num, rough);
    return { num: num / common, den: den / common };
  };
}
