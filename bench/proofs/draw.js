/**
 * Random problems. Each family poses -psi'' + U(y) psi = e psi, and `disguised` hands it to `eigen` in other units
 * and about another origin. Nothing here comes from src/.
 */
import { createHash } from "node:crypto";
import { Decimal } from "decimal.js";

/** More digits than any level is asked for. */
export const Real = Decimal.clone({ precision: 1700 });

export class Draw {
  #seed;
  #count = 0;

  constructor(seed) {
    this.#seed = seed;
  }

  whole(least, most) {
    const bytes = createHash("sha256").update(`${this.#seed} ${this.#count++}`).digest();
    return least + (bytes.readUInt32BE() % (most - least + 1));
  }

  pick(...choices) {
    return choices[this.whole(0, choices.length - 1)];
  }

  /** A multiple of 1/100. */
  real(least, most) {
    return new Real(this.whole(Math.round(100 * least), Math.round(100 * most))).div(100);
  }

  /** A number from 10^least to 10^(most + 1). */
  size(least, most) {
    return this.real(1, 9.99).times(`1e${this.whole(least, most)}`);
  }

  several(least, most, make) {
    return Array.from({ length: this.whole(least, most) }, make);
  }
}

/** A template in which every insertion is bracketed. Both `eigen` and PARI/GP read the result. */
export function f(texts, ...parts) {
  return texts.reduce((all, text, i) => `${all}(${parts[i - 1]})${text}`);
}

export const total = (terms) => terms.map((term) => f`${term}`).join(" + ");

/**
 * With x = origin + length y and V = offset + unit U, the levels are offset + unit e. A missing end is infinite, and
 * a missing slope means psi = 0.
 */
export function disguised({ potential, n, left, right, radial, dim, digits }, draw) {
  const isScaled = draw.whole(0, 4) > 0;
  const [unit, size] = [0, 0].map(() => (isScaled ? draw.size(-20, 19) : new Real(1)));
  const length = digits <= 100 ? draw.pick(size, size, size, f`${size}*sqrt(2)`, f`${size}*pi`) : size;
  const offset = unit.times(draw.size(-3, 5)).times(draw.pick(0, 1, -1));
  const origin = radial ? 0 : draw.pick(0, size.times(draw.real(-9, 9)), size.times(draw.size(0, 5)));
  const place = (end, infinity) => (end ? f`${origin} + ${length}*${end.at}` : infinity);
  const slope = (end) => (end?.slope === undefined ? "dirichlet" : f`${end.slope}/${length}`);
  const options = {
    formula: f`${offset} + ${unit}*${potential.replaceAll(/\by\b/g, f`((x - ${origin})/${length})`)}`,
    kinetic: f`${unit}*${length}^2`,
    levels: [n],
    digits,
    ...(radial && { radial: `${radial}`, dim }),
    ...((left || right) && {
      interval: `${place(left, radial ? "0" : "-inf")}..${place(right, "inf")}`,
      ends: [slope(left), slope(right)],
    }),
  };
  return {
    options,
    energyOf: (e) => unit.times(e).plus(offset),
    plainOf: (energy) => new Real(energy).minus(offset).div(unit),
  };
}
