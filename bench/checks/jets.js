/** Truncated polynomials modulo a prime, in a few displacements from a point and a few deviations. */
import { mod, raise, times } from "./field.js";

/** A jet lists its terms by rising degree in the displacements. A key has the exponents as its digits. */
export class Jets {
  /** The first `displacements` of the variables are those; all exponents stay below `radix`. */
  constructor(variables, displacements, radix) {
    Object.assign(this, { displacements, radix, sums: new Float64Array(radix ** variables) });
  }

  exponent(key, variable) {
    return Math.floor(key / this.radix ** variable) % this.radix;
  }

  /** The jet with these [exponents, value] pairs. */
  of(terms) {
    const keyOf = (exponents) => exponents.reduceRight((key, n) => key * this.radix + n, 0);
    return this.sorted(terms.map(([exponents, value]) => [keyOf(exponents), mod(value)]));
  }

  sorted(terms) {
    const degreeOf = (key) => {
      let degree = 0;
      for (let v = 0; v < this.displacements; v++) degree += this.exponent(key, v);
      return degree;
    };
    const kept = terms.filter(([, value]) => value !== 0).map(([key, value]) => [key, value, degreeOf(key)]);
    kept.sort((a, b) => a[2] - b[2]);
    const column = (Type, i) => Type.from(kept, (term) => term[i]);
    return { keys: column(Int32Array, 0), values: column(Float64Array, 1), degrees: column(Int32Array, 2) };
  }

  derivative({ keys, values }, variable) {
    const step = this.radix ** variable;
    return this.sorted(
      Array.from(keys, (key, t) => [key - step, times(values[t], this.exponent(key, variable))]),
    );
  }

  /** The sum of weight a b over the [weight, a, b] given, up to a degree in the displacements. */
  sum(products, degree) {
    const { sums } = this;
    const touched = [];
    for (const [weight, a, { keys, values, degrees }] of products) {
      for (let i = 0; i < a.keys.length && a.degrees[i] <= degree; i++) {
        const [key, value, room] = [a.keys[i], times(mod(weight), a.values[i]), degree - a.degrees[i]];
        for (let j = 0; j < keys.length && degrees[j] <= room; j++) {
          const at = key + keys[j];
          if (sums[at] === 0) touched.push(at);
          sums[at] = mod(sums[at] + value * values[j]);
        }
      }
    }
    const terms = [...new Set(touched)].map((key) => [key, sums[key]]);
    for (const key of touched) sums[key] = 0;
    return this.sorted(terms);
  }

  /** The value with no displacement, and with these deviations. */
  valueAt({ keys, values, degrees }, deviations) {
    const term = (t) =>
      deviations.reduce(
        (all, d, v) => times(all, raise(d, this.exponent(keys[t], this.displacements + v))),
        values[t],
      );
    return degrees.reduce((total, degree, t) => (degree === 0 ? mod(total + term(t)) : total), 0);
  }
}
