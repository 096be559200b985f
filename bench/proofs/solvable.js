/** Families in which level n is known exactly: it is `level`. `count` is the number of bound states, if finite. */
import { f, Real, total } from "./draw.js";

/** The decay rate of a level, which may be barely bound. */
const decay = (draw) => draw.pick(draw.real(0.05, 4), draw.real(0.05, 4), draw.size(-9, -2));

/** How many of b + n, b + n - 1, ... exceed `least`, unless one equals it. */
function countAbove(b, n, least = 0) {
  const excess = b.minus(least);
  return excess.isInteger() ? undefined : n + excess.ceil().toNumber();
}

function space(draw) {
  const [radial, dim] = [
    draw.pick(new Real(0), new Real(draw.whole(1, 6)), draw.real(0, 3)),
    draw.whole(2, 7),
  ];
  return { radial, dim, exponent: radial.plus((dim - 1) / 2) };
}

/** Bounded functions g with their first three derivatives, each at most 2 in size. */
const BENDS = [
  (u) => [f`sin${u}`, f`cos${u}`, f`-sin${u}`, f`-cos${u}`],
  (u) => [f`atan${u}`, f`1/(1 + ${u}^2)`, f`-2*${u}/(1 + ${u}^2)^2`, f`(6*${u}^2 - 2)/(1 + ${u}^2)^3`],
  (u) => [f`tanh${u}`, f`1/cosh${u}^2`, f`-2*tanh${u}/cosh${u}^2`, f`(4 - 6/cosh${u}^2)/cosh${u}^2`],
  (u) => [f`sqrt(pi)/2*erf${u}`, f`exp(-${u}^2)`, f`-2*${u}*exp(-${u}^2)`, f`(4*${u}^2 - 2)*exp(-${u}^2)`],
];

/** Functions with a kink or a cusp, and their derivatives. */
const KINKS = [
  (u) => [f`abs${u}`, f`sign${u}`],
  (u) => [f`${u}*abs${u}`, f`2*abs${u}`],
  (u) => [f`max(${u}, 0)^2`, f`2*max(${u}, 0)`],
  (u) => [f`abs${u}^(3/2)`, f`3/2*sign${u}*sqrt(abs${u})`],
  (u) => [f`abs(${u}^2 - 2)`, f`2*${u}*sign(${u}^2 - 2)`],
  (u) => [f`min(${u}, cos${u})`, f`(${u} < cos${u} ? 1 : -sin${u})`],
];

/** psi = exp(-integral of w) has no zero, so it is level 0 of U = w^2 - w', with e = 0. */
function nodeless(terms) {
  const [w, slope] = [0, 1].map((order) => total(terms.map((term) => term[order])));
  return { potential: f`${w}^2 - ${slope}`, n: 0, level: 0 };
}

function stretched(shape, draw) {
  const [height, rate] = [draw.real(-1.5, 1.5), draw.real(0.3, 2)];
  const [g, slope] = shape(f`${rate}*(y - ${draw.real(-2, 2)})`);
  return [f`${height}*${g}`, f`${height}*${rate}*${slope}`];
}

export const SOLVABLE = {
  oscillator(draw) {
    const n = draw.pick(draw.whole(0, 5), draw.whole(0, 200));
    return {
      potential: "y^2",
      n,
      level: 2 * n + 1,
      digits: draw.pick(draw.whole(1, 100), draw.whole(1, 1600)),
    };
  },

  /** Up to three deep wells, whose lowest levels nearly coincide. */
  "nodeless polynomial"(draw) {
    const depth = draw.size(-1, 0);
    const factors = Array.from({ length: draw.pick(3, 5) }, () => f`y - ${draw.real(-2, 2)}`);
    const times = (some) => [depth, ...some].map((factor) => f`${factor}`).join("*");
    const slope = total(factors.map((_, i) => times(factors.toSpliced(i, 1))));
    return {
      ...nodeless([[times(factors), slope]]),
      digits: draw.pick(draw.whole(1, 60), draw.whole(1, 400)),
    };
  },

  "nodeless with kinks"(draw) {
    const shapes = [draw.pick(...KINKS), ...draw.several(0, 1, () => draw.pick(...BENDS, ...KINKS))];
    const terms = [["y^3", "3*y^2"], ...shapes.map((shape) => stretched(shape, draw))];
    return { ...nodeless(terms), digits: draw.whole(1, 20) };
  },

  /** psi = y^exponent exp(-y^2/2 - c y^p/p), which has no power series at the origin. */
  "nodeless with a rough origin"(draw) {
    const { exponent, ...setting } = space(draw);
    const [c, p] = [draw.real(-1, 2), new Real(draw.pick(0.5, 0.75, 1.25, 1.5))];
    const w = f`y + ${c}*y^${p.minus(1)}`;
    const potential = f`${w}^2 - 1 - ${c}*${p.minus(1)}*y^${p.minus(2)} - 2*${exponent}*${w}/y`;
    return { ...setting, potential, n: 0, level: 0, digits: draw.whole(1, 20) };
  },

  /** psi = sin(S)/sqrt(S') for any rising phase S, which fixes the number of zeros and the slopes at the walls. */
  "chosen phase"(draw) {
    const [a, b, n] = [
      draw.real(-2, -0.5),
      draw.real(0.5, 2),
      draw.pick(draw.whole(0, 3), draw.whole(0, 40)),
    ];
    const bends = draw.several(1, 2, () => [draw.pick(...BENDS), draw.real(-0.4, 0.4), draw.real(0.5, 3)]);
    const s = (order, y) =>
      total([
        [y, 1, 0, 0][order],
        ...bends.map(([g, share, k]) => f`${share}*${k}^${order - 1}*${g(f`${k}*${y}`)[order]}`),
      ]);
    const [first, last] = [draw.pick(0, draw.real(0.05, 0.95)), draw.pick(1, draw.real(0.05, 0.95))];
    const rate = f`pi*(${n} + ${last} - ${first})/(${s(0, b)} - ${s(0, a)})`;
    const wall = (at, turns) =>
      Number.isInteger(turns)
        ? { at }
        : { at, slope: f`${rate}*${s(1, at)}/tan(pi*${turns}) - ${s(2, at)}/(2*${s(1, at)})` };
    const [s1, s2, s3] = [1, 2, 3].map((order) => s(order, "y"));
    const potential = f`-(${rate}*${s1})^2 - ${s3}/(2*${s1}) + 3/4*(${s2}/${s1})^2`;
    return { potential, n, level: 0, left: wall(a, first), right: wall(b, last), digits: draw.whole(1, 30) };
  },

  Morse(draw) {
    const [b, n] = [decay(draw), draw.whole(0, 12)];
    const potential = f`(${b} + ${n} + 1/2)^2*(exp(-2*y) - 2*exp(-y))`;
    return { potential, n, level: b.pow(2).neg(), count: countAbove(b, n) };
  },

  /** Poeschl and Teller's well, with Scarf's odd term. */
  Scarf(draw) {
    const [b, n, odd] = [decay(draw), draw.whole(0, 8), draw.pick(0, draw.real(-2, 2))];
    const a = b.plus(n);
    const potential = f`(${odd}^2 - ${a}*(${a} + 1) + ${odd}*(2*${a} + 1)*sinh(y))/cosh(y)^2`;
    return { potential, n, level: b.pow(2).neg(), count: countAbove(b, n) };
  },

  /** The limits on the two sides differ. */
  "Rosen-Morse"(draw) {
    const [root, n] = [draw.real(0.1, 2), draw.whole(0, 6)];
    const b = root.plus(decay(draw));
    const potential = f`-(${b} + ${n})*(${b} + ${n + 1})/cosh(y)^2 + 2*${root}^2*tanh(y)`;
    const level = b
      .pow(2)
      .plus(root.pow(4).div(b.pow(2)))
      .neg();
    return { potential, n, level, count: countAbove(b, n, root) };
  },

  "two singular walls"(draw) {
    const [a, b, n] = [draw.real(0.5, 4), draw.real(0.5, 4), draw.whole(0, 12)];
    const potential = f`${a}*(${a} - 1)/sin(y)^2 + ${b}*(${b} - 1)/cos(y)^2`;
    return {
      potential,
      n,
      level: a
        .plus(b)
        .plus(2 * n)
        .pow(2),
      left: { at: 0 },
      right: { at: "pi/2" },
    };
  },

  Coulomb(draw) {
    const [{ exponent, ...setting }, n] = [space(draw), draw.whole(0, 25)];
    return { ...setting, potential: "-2/y", n, level: exponent.plus(n).pow(-2).neg() };
  },

  Hulthen(draw) {
    const [b, n] = [decay(draw), draw.whole(0, 6)];
    const strength = b
      .times(2)
      .plus(n + 1)
      .times(n + 1);
    const count = countAbove(strength.sqrt(), -1);
    return { radial: "0", dim: 3, potential: f`-${strength}/(exp(y) - 1)`, n, level: b.pow(2).neg(), count };
  },
};
