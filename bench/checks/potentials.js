/**
 * The records' potentials at a random point modulo a prime. Each gives V on series, and what the names in its
 * action stand for. A transcendental value, such as that of exp(x), is just one more random number.
 */
import { add, compose, inverse, line, multiply, power, random, scale, times } from "./field.js";

const dot = (a, b) => add(...a.map((component, i) => multiply(component, b[i])));
const constant = (value, like) => line(value, 0, like.length);
const exponential = (value, argument) => compose(() => value, argument);

export function general() {
  const derivatives = Array.from({ length: 200 }, random);
  const derivative = (n, x) => compose((j) => derivatives[n + j], x);
  return {
    dimension: 1,
    potential: ([x]) => derivative(0, x),
    named: (name, [x]) => derivative(Number(name.slice(1)), x),
  };
}

export function quartic(dimension) {
  const parameters = { A: random(), g: random() };
  const radial = (r2) =>
    add(scale(times(parameters.A, inverse(2)), r2), scale(times(parameters.g, inverse(24)), power(r2, 2)));
  return {
    dimension,
    radial,
    potential: (x) => radial(dot(x, x)),
    named: (name, x, xbar) =>
      ({ x: x[0], r2: dot(x, x), s: dot(x, xbar), rbar2: dot(xbar, xbar) })[name] ??
      constant(parameters[name], x[0]),
  };
}

export function poeschlTeller() {
  const parameters = { alpha: random(), lambda: random() };
  const start = random();
  const cosh = (x) => {
    const rising = exponential(start, scale(parameters.alpha, x));
    return scale(inverse(2), add(rising, power(rising, -1)));
  };
  return {
    dimension: 1,
    prepare: (text) => text.replaceAll("cosh(alpha*x)", "cosh"),
    potential: ([x]) => scale(-parameters.lambda, power(cosh(x), -2)),
    named: (name, [x]) => (name === "cosh" ? cosh(x) : constant(parameters[name], x)),
  };
}

/**
 * V = e0 + e1 with ea = exp(ka.x), in two dimensions. A contraction is then a sum over the ways to give each
 * factor of V one of the two waves, with ka.kb for each repeated index and ua = ka.xbar for each xbar.
 */
export function twoWaves() {
  const waves = [0, 1].map(() => ({ start: random(), k: [random(), random()] }));
  const gram = waves.map((a) =>
    waves.map(
      (b) =>
        dot(
          a.k.map((c) => [c]),
          b.k.map((c) => [c]),
        )[0],
    ),
  );
  const along = ({ k }, x) => add(...x.map((component, i) => scale(k[i], component)));
  const wave = (a, x) => exponential(waves[a].start, along(waves[a], x));
  return {
    dimension: 2,
    potential: (x) => add(wave(0, x), wave(1, x)),
    named: (name, x, xbar) => (name[0] === "e" ? wave(name[1], x) : along(waves[name[1]], xbar)),
    /** The Taylor coefficients of V up to a degree, each with its two exponents. */
    taylorTerms(degree) {
      const axes = waves.map(({ start, k }) =>
        [start, 1].map((value, i) => exponential(value, line(0, k[i], degree + 1))),
      );
      const coefficient = (i, j) =>
        axes.reduce((total, [first, second]) => total + times(first[i], second[j]), 0);
      return Array.from({ length: degree + 1 }, (_, i) =>
        Array.from({ length: degree + 1 - i }, (_, j) => [[i, j], coefficient(i, j)]),
      ).flat();
    },
    expand(factors) {
      const vertices = factors.filter((factor) => factor.startsWith("V"));
      const ends = new Map();
      for (const [v, factor] of vertices.entries()) {
        for (const index of factor.slice(1).match(/\w+/g) ?? [])
          ends.set(index, [...(ends.get(index) ?? []), v]);
      }
      const [edges, legs] = [2, 1].map((count) =>
        [...ends.values()].filter(({ length }) => length === count),
      );
      return Array.from({ length: 2 ** vertices.length }, (_, choice) => {
        const of = (v) => (choice >> v) & 1;
        const [e1, u1] = [vertices.filter((_, v) => of(v)).length, legs.filter(([v]) => of(v)).length];
        const weight = edges.reduce((product, [v, w]) => times(product, gram[of(v)][of(w)]), 1);
        return {
          weight,
          factors: [`e0^${vertices.length - e1}`, `e1^${e1}`, `u0^${legs.length - u1}`, `u1^${u1}`],
        };
      });
    },
  };
}
