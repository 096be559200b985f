/** The hyperbolic functions whose plain formulas cancel near zero or overflow far from it. */
import { InputError } from "../core/errors.ts";
import { Ball, Indeterminate } from "./ball.ts";
import { exp, GUARD_BITS, log } from "./elementary.ts";
import { bitLength } from "./integer.ts";

/** An odd, increasing function with |f(x) - x| <= |x|^3 near zero, from its formula for positive x. */
function odd(ofPositive: (x: Ball, bits: number) => Ball, x: Ball, bits: number): Ball {
  const ofPoint = (y: Ball): Ball => {
    if (y.magnitude < -bits / 2 - 2) return y.widened(y.pow(3, GUARD_BITS), bits);
    const size = ofPositive(y.abs(), bits + Math.max(0, -y.magnitude) + GUARD_BITS);
    return (y.mid < 0n ? size.neg() : size).round(bits);
  };
  // The ends are taken apart, because the formulas would lose the relative accuracy of a small ball.
  if (x.rad === 0n) return ofPoint(x);
  return Ball.hull(ofPoint(x.ends[0]), ofPoint(x.ends[1]), bits);
}

export function sinh(x: Ball, bits: number): Ball {
  const formula = (y: Ball, work: number): Ball => {
    const rising = exp(y, work);
    return rising.sub(Ball.ONE.div(rising, work), work).scaled(-1);
  };
  return odd(formula, x, bits);
}

export function tanh(x: Ball, bits: number): Ball {
  const formula = (y: Ball, work: number): Ball => {
    const falling = exp(y.neg().scaled(1), work);
    return Ball.ONE.sub(falling, work).div(Ball.ONE.add(falling, work), work);
  };
  return odd(formula, x, bits);
}

export function asinh(x: Ball, bits: number): Ball {
  return odd((y, work) => log(y.add(y.mul(y, work).add(Ball.ONE, work).sqrt(work), work), work), x, bits);
}

export function atanh(x: Ball, bits: number): Ball {
  const margin = Ball.ONE.sub(x.abs(), bits + bitLength(x.mid));
  if (margin.sign < 0 || margin.isZero) throw new InputError("atanh needs an argument between -1 and 1");
  if (margin.sign === 0) throw new Indeterminate("the argument of atanh cannot be told from 1 in size");
  const formula = (y: Ball, work: number): Ball =>
    log(Ball.ONE.add(y, work).div(Ball.ONE.sub(y, work + bitLength(y.mid)), work), work).scaled(-1);
  return odd(formula, x, bits);
}
