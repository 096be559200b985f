/** Complex arithmetic without error bounds, in doubles or in fixed point, behind one interface. */
import { log2, shifted } from "./integer.ts";
import { Rational } from "./rational.ts";

export interface Parts<T> {
  readonly re: T;
  readonly im: T;
}

export type ComplexDouble = Parts<number>;

export interface Field<T> {
  readonly of: (re: number, im?: number) => T;
  readonly add: (a: T, b: T) => T;
  readonly sub: (a: T, b: T) => T;
  readonly mul: (a: T, b: T) => T;
  readonly div: (a: T, b: T) => T;
  /** The modulus, to within a factor of 2. */
  readonly size: (a: T) => number;
}

export const COMPLEX: Field<ComplexDouble> = {
  of: (re, im = 0) => ({ re, im }),
  add: (a, b) => ({ re: a.re + b.re, im: a.im + b.im }),
  sub: (a, b) => ({ re: a.re - b.re, im: a.im - b.im }),
  mul: (a, b) => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re }),
  div: (a, b) => {
    const size = Math.abs(b.re) + Math.abs(b.im);
    const [re, im] = [b.re / size, b.im / size];
    const norm = re * b.re + im * b.im;
    return { re: (a.re * re + a.im * im) / norm, im: (a.im * re - a.re * im) / norm };
  },
  size: ({ re, im }) => Math.abs(re) + Math.abs(im),
};

export function modulus({ re, im }: ComplexDouble): number {
  return Math.hypot(re, im);
}

export function polar(radius: number, angle: number): ComplexDouble {
  return { re: radius * Math.cos(angle), im: radius * Math.sin(angle) };
}

export function times({ re, im }: ComplexDouble, factor: number): ComplexDouble {
  return { re: re * factor, im: im * factor };
}

/** The principal value. */
export function complexPower(z: ComplexDouble, exponent: number): ComplexDouble {
  return polar(modulus(z) ** exponent, exponent * Math.atan2(z.im, z.re));
}

/** The sum of a[i] b[i], with neither conjugated. */
export function dot<T>(field: Field<T>, a: readonly T[], b: readonly T[]): T {
  return a.reduce((total, entry, i) => field.add(total, field.mul(entry, b[i]!)), field.of(0));
}

/** A double in units of 2^-bits. */
export function toFixed(x: number, bits: number): bigint {
  const places = x === 0 ? 0 : Math.min(1000, 53 - Math.floor(Math.log2(Math.abs(x))));
  return shifted(BigInt(Math.round(x * 2 ** places)), bits - places);
}

/** Each part is a whole number of units of 2^-bits. Division by zero gives zero. */
export function fixedComplex(bits: number): Field<Parts<bigint>> {
  const shift = BigInt(bits);
  return {
    of: (re, im = 0) => ({ re: toFixed(re, bits), im: toFixed(im, bits) }),
    add: (a, b) => ({ re: a.re + b.re, im: a.im + b.im }),
    sub: (a, b) => ({ re: a.re - b.re, im: a.im - b.im }),
    mul: (a, b) => ({ re: (a.re * b.re - a.im * b.im) >> shift, im: (a.re * b.im + a.im * b.re) >> shift }),
    div: (a, b) => {
      const norm = b.re * b.re + b.im * b.im || 1n;
      return {
        re: ((a.re * b.re + a.im * b.im) << shift) / norm,
        im: ((a.im * b.re - a.re * b.im) << shift) / norm,
      };
    },
    size: ({ re, im }) => 2 ** (Math.max(log2(re), log2(im)) - bits),
  };
}

export function fromFixed(n: bigint, bits: number): number {
  return Rational.dyadic(n, -bits).toNumber();
}
