export function abs(n: bigint): bigint {
  return n < 0n ? -n : n;
}

export function signOf(n: bigint): -1 | 0 | 1 {
  return n > 0n ? 1 : n < 0n ? -1 : 0;
}

/** Shifts for the search in `bitLength`, from half of the largest BigInt down to what a double can hold. */
const HALVINGS = Array.from({ length: 21 }, (_, i) => 2 ** (29 - i)).map((n) => [n, BigInt(n)] as const);
const doubleBits = new DataView(new ArrayBuffer(8));

const word = new BigInt64Array(1);
const halves = new DataView(word.buffer);

/** BigInt(whole) for |whole| up to 2^53, at half the cost. Like the WebAssembly kernels, it needs a little-endian machine. */
export function toBigInt(whole: number): bigint {
  halves.setInt32(0, whole | 0, true);
  halves.setInt32(4, Math.floor(whole / 2 ** 32), true);
  return word[0]!;
}

/** The number of binary digits of |n|; 0 for 0. */
export function bitLength(n: bigint): number {
  let top = abs(n);
  let dropped = 0;
  let rounded = Number(top);
  if (rounded === 0) return 0;
  if (rounded === Infinity) {
    for (const [count, shift] of HALVINGS) {
      const rest = top >> shift;
      if (rest !== 0n) [top, dropped] = [rest, dropped + count];
    }
    rounded = Number(top);
  }
  doubleBits.setFloat64(0, rounded);
  const high = doubleBits.getUint32(0);
  const length = (high >>> 20) - 1022;
  const isPowerOfTwo = (high & 0xfffff) === 0 && doubleBits.getUint32(4) === 0;
  const wasRoundedUp = isPowerOfTwo && top < rounded;
  return dropped + length - (wasRoundedUp ? 1 : 0);
}

/** log2 |n| to double precision, for an n of any size; -Infinity for 0. */
export function log2(n: bigint): number {
  const rounded = Math.abs(Number(n));
  if (rounded < Infinity) return Math.log2(rounded);
  const dropped = bitLength(n) - 64;
  return dropped + Math.log2(Math.abs(Number(n >> BigInt(dropped))));
}

/** floor(n 2^places), for either sign of `places`. */
export function shifted(n: bigint, places: number): bigint {
  return places === 0 ? n : n << BigInt(places);
}

/** floor(a / b) for b > 0. */
export function floorDivide(a: bigint, b: bigint): bigint {
  return a < 0n ? (a - b + 1n) / b : a / b;
}

const EXACT_IN_DOUBLE = 2n ** 53n;
/** Leading bits that Lehmer's inner loop works on. Its sums then stay exact in a double. */
const LEHMER_BITS = 51;

/** The greatest common divisor, by Lehmer's method: Euclid's steps are found from the leading bits. */
export function gcd(first: bigint, second: bigint): bigint {
  let u = abs(first);
  let v = abs(second);
  if (u < v) [u, v] = [v, u];
  while (v >= EXACT_IN_DOUBLE) {
    const dropped = BigInt(bitLength(u) - LEHMER_BITS);
    let x = Number(u >> dropped);
    let y = Number(v >> dropped);
    let [a, b, c, d] = [1, 0, 0, 1];
    while (y + c !== 0 && y + d !== 0) {
      const q = Math.floor((x + a) / (y + c));
      if (q !== Math.floor((x + b) / (y + d))) break;
      const nextC = a - q * c;
      const nextD = b - q * d;
      const nextY = x - q * y;
      a = c;
      b = d;
      x = y;
      c = nextC;
      d = nextD;
      y = nextY;
    }
    const next = b === 0 ? u % v : BigInt(c) * u + BigInt(d) * v;
    u = b === 0 ? v : BigInt(a) * u + BigInt(b) * v;
    v = next;
  }
  if (v === 0n) return u;
  let x = Number(v);
  let y = Number(u % v);
  while (y !== 0) {
    // As exact as x % y below 2^53, and several times faster.
    const remainder = x - Math.floor(x / y) * y;
    x = y;
    y = remainder;
  }
  return BigInt(x);
}

/** The least common multiple of two positive integers; quick when `b` divides `a`. */
export function lcm(a: bigint, b: bigint): bigint {
  const remainder = a % b;
  return remainder === 0n ? a : a * (b / gcd(b, remainder));
}

/** low (low + 1) ... high, in balanced halves. */
function rangeProduct(low: number, high: number): bigint {
  if (low >= high) return low === high ? BigInt(low) : 1n;
  const middle = Math.floor((low + high) / 2);
  return rangeProduct(low, middle) * rangeProduct(middle + 1, high);
}

export function factorial(n: number): bigint {
  return rangeProduct(2, n);
}

/** floor(n^(1/degree)) for n >= 0, by Newton's method from the root of the leading half. */
export function integerRoot(n: bigint, degree: number): bigint {
  if (n === 0n) return 0n;
  const rootBits = Math.ceil(bitLength(n) / degree);
  const half = Math.floor(rootBits / 2);
  let root =
    rootBits <= 40
      ? BigInt(Math.floor(2 ** (log2(n) / degree)) + 1)
      : shifted(integerRoot(shifted(n, -half * degree), degree) + 1n, half);
  const k = BigInt(degree);
  while (root ** k > n) root = ((k - 1n) * root + n / root ** (k - 1n)) / k;
  return root;
}
