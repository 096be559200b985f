/** Dense polynomials in one variable, over the integers or their residues: coefficients by rising power. */
import { gcd } from "../../numbers/integer.ts";

/** The last coefficient is not zero. */
export type Dense = readonly bigint[];

export function trimmed(f: readonly bigint[]): Dense {
  return f.slice(0, f.findLastIndex((c) => c !== 0n) + 1);
}

/** f + weight g. */
export function added(f: Dense, g: Dense, weight: bigint = 1n): Dense {
  return trimmed(
    Array.from({ length: Math.max(f.length, g.length) }, (_, i) => (f[i] ?? 0n) + weight * (g[i] ?? 0n)),
  );
}

export function multiplied(f: Dense, g: Dense): Dense {
  const h = new Array<bigint>(f.length + g.length).fill(0n);
  f.forEach((a, i) => a !== 0n && g.forEach((b, j) => (h[i + j]! += a * b)));
  return trimmed(h);
}

export function differentiated(f: Dense): Dense {
  return f.slice(1).map((c, i) => c * BigInt(i + 1));
}

/** Without the common factor of its coefficients, and with the last one positive. */
export function primitive(f: Dense): Dense {
  const content = f.reduce(gcd, 0n);
  return f.map((c) => c / (f.at(-1)! < 0n ? -content : content));
}

/** f/g, if that is a polynomial over the integers. */
export function exactQuotient(f: Dense, g: Dense): Dense | undefined {
  if (g[0] !== 0n && f[0]! % g[0]! !== 0n) return undefined;
  const [rest, quotient] = [[...f], [] as bigint[]];
  for (let k = f.length - g.length; k >= 0; k--) {
    const top = rest[k + g.length - 1]!;
    if (top % g.at(-1)! !== 0n) return undefined;
    const q = top / g.at(-1)!;
    quotient.unshift(q);
    if (q !== 0n) g.forEach((c, i) => (rest[k + i]! -= q * c));
  }
  return trimmed(rest).length === 0 ? quotient : undefined;
}

/** The primitive greatest common divisor, by Euclid's method with each remainder made primitive. */
export function commonDivisor(first: Dense, second: Dense): Dense {
  let [f, g] = [first, second];
  while (g.length > 0) {
    while (f.length >= g.length) {
      const raised = [...new Array<bigint>(f.length - g.length).fill(0n), ...g];
      f = added(multiplied([g.at(-1)!], f), raised, -f.at(-1)!);
    }
    [f, g] = [g, primitive(f)];
  }
  return primitive(f);
}

/** Polynomials with coefficients modulo m. A divisor's last coefficient must be prime to m. */
export class Residues {
  readonly m: bigint;

  constructor(m: bigint) {
    this.m = m;
  }

  /** With coefficients between -m/2 and m/2. */
  reduce(f: Dense): Dense {
    const { m } = this;
    const half = m / 2n;
    return trimmed(f.map((c) => ((((c + half) % m) + m) % m) - half));
  }

  inverse(a: bigint): bigint {
    let [r, nextR, s, nextS] = [this.m, a, 0n, 1n];
    while (nextR !== 0n) [r, nextR, s, nextS] = [nextR, r % nextR, nextS, s - (r / nextR) * nextS];
    return s * r;
  }

  monic(f: Dense): Dense {
    return this.times([this.inverse(f.at(-1)!)], f);
  }

  times(f: Dense, g: Dense): Dense {
    return this.reduce(multiplied(f, g));
  }

  divide(f: Dense, g: Dense): { quotient: Dense; remainder: Dense } {
    const [rest, quotient, inverse] = [[...f], [] as bigint[], this.inverse(g.at(-1)!)];
    for (let k = f.length - g.length; k >= 0; k--) {
      const q = (rest[k + g.length - 1]! * inverse) % this.m;
      quotient.unshift(q);
      if (q !== 0n) g.forEach((c, i) => (rest[k + i]! -= q * c));
    }
    return { quotient: this.reduce(quotient), remainder: this.reduce(rest) };
  }

  /** The monic common divisor of f and g, for a prime m. */
  gcd(f: Dense, g: Dense): Dense {
    const rest = this.reduce(g);
    return rest.length === 0 ? this.monic(f) : this.gcd(rest, this.divide(f, rest).remainder);
  }

  /** f^exponent modulo g. */
  power(f: Dense, exponent: bigint, g: Dense): Dense {
    let result: Dense = [1n];
    for (const bit of exponent.toString(2)) {
      result = this.divide(multiplied(result, result), g).remainder;
      if (bit === "1") result = this.divide(multiplied(result, f), g).remainder;
    }
    return result;
  }
}
