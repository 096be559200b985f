import { Ball } from "./ball.ts";

/** A complex number as a ball for each of its parts. */
export class Complex {
  static readonly ZERO: Complex = new Complex(Ball.ZERO);
  static readonly ONE: Complex = new Complex(Ball.ONE);

  readonly re: Ball;
  readonly im: Ball;

  constructor(re: Ball, im: Ball = Ball.ZERO) {
    this.re = re;
    this.im = im;
  }

  add(other: Complex, bits: number): Complex {
    return new Complex(this.re.add(other.re, bits), this.im.add(other.im, bits));
  }

  times(factor: Ball, bits: number): Complex {
    return new Complex(this.re.mul(factor, bits), this.im.mul(factor, bits));
  }

  mul({ re, im }: Complex, bits: number): Complex {
    return new Complex(
      this.re.mul(re, bits).sub(this.im.mul(im, bits), bits),
      this.re.mul(im, bits).add(this.im.mul(re, bits), bits),
    );
  }

  div({ re, im }: Complex, bits: number): Complex {
    const norm = re.mul(re, bits).add(im.mul(im, bits), bits);
    const product = this.mul(new Complex(re, im.neg()), bits);
    return new Complex(product.re.div(norm, bits), product.im.div(norm, bits));
  }

  /** A power that is whole and not negative. */
  pow(exponent: number, bits: number): Complex {
    if (exponent === 0) return Complex.ONE;
    const square = exponent < 2 ? Complex.ONE : this.mul(this, bits).pow(exponent >> 1, bits);
    return exponent % 2 === 0 ? square : square.mul(this, bits);
  }
}
