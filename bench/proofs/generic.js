/**
 * Families with no closed form, for shooting.gp. `pieces` has the formulas between `breaks`, and `threshold` is
 * given where the number of bound states is finite.
 */
import { f, total } from "./draw.js";

const BUMPS = [
  (u) => f`cos${u}`,
  (u) => f`exp(-${u}^2)`,
  (u) => f`1/cosh${u}^2`,
  (u) => f`1/(1 + ${u}^2)`,
  (u) => f`atan${u}`,
  (u) => f`tanh${u}`,
  (u) => f`log(1 + ${u}^2)`,
  (u) => f`sqrt(1 + ${u}^2)`,
  (u) => f`(2 + sin${u})^(1/3)`,
  (u) => f`exp(sin${u})`,
  (u) => f`asinh${u}`,
];

const bump = (draw, shapes = BUMPS) =>
  f`${draw.real(-12, 12)}*${draw.pick(...shapes)(f`${draw.real(0.3, 2.5)}*(y - ${draw.real(-2, 2)})`)}`;

function polynomial(draw, degree) {
  const lower = Array.from({ length: degree }, (_, j) => f`${draw.pick(0, 1, 1)}*${draw.real(-4, 4)}*y^${j}`);
  return total([...lower, f`${draw.real(1, 3)}*y^${degree}`]);
}

const index = (draw) => draw.pick(draw.whole(0, 3), draw.whole(0, 30));
const smooth = (potential) => ({ potential, pieces: [potential], breaks: [] });
const wall = (draw, at) => ({
  at,
  slope: draw.pick(undefined, 0, draw.real(-6, 6), f`${draw.real(-3, 3)}*sqrt(3)`),
});

export const GENERIC = {
  polynomial: (draw) => ({
    ...smooth(polynomial(draw, draw.pick(4, 4, 6, 8))),
    n: index(draw),
    digits: draw.whole(12, 90),
  }),

  /** Two or three like wells, with a tilt that is near or far from their tunnel splitting. */
  "nearly degenerate"(draw) {
    const wells = draw.pick("(y^2 - 1)^2", "y^2*(y^2 - 2)^2", "(cosh(y) - 2)^2", "cos(pi*y)^2 + (y/2)^20");
    const tilt = f`${draw.pick(0, 1, 1, -1)}*${draw.size(-45, -2)}*y`;
    return {
      ...smooth(f`${draw.size(1, 3)}*${wells} + ${tilt}`),
      n: draw.whole(0, 5),
      digits: draw.whole(12, 50),
    };
  },

  analytic(draw) {
    const well = draw.pick("y^2", "y^4", "cosh(y)", "exp(y) - 3*y");
    return { ...smooth(total([well, ...draw.several(1, 3, () => bump(draw))])), n: index(draw) };
  },

  walls(draw) {
    const potential = total([polynomial(draw, draw.whole(1, 4)), ...draw.several(0, 1, () => bump(draw))]);
    const right = draw.pick(undefined, 1, 1) && wall(draw, draw.pick(draw.real(0.5, 3), "sqrt(5)"));
    return { ...smooth(potential), left: wall(draw, draw.real(-3, 0)), right, n: index(draw) };
  },

  piecewise(draw) {
    const breaks = [draw.pick(draw.real(-2, -0.1), "-sqrt(2)"), draw.pick(draw.real(0, 2), "pi/3")];
    const pieces = [f`y^2 + ${bump(draw)}`, draw.pick(draw.real(-30, 200), bump(draw)), polynomial(draw, 2)];
    const potential = f`y < ${breaks[0]} ? ${pieces[0]} : (y < ${breaks[1]} ? ${pieces[1]} : ${pieces[2]})`;
    return { potential, pieces, breaks, n: index(draw) };
  },

  "short range"(draw) {
    const terms = draw.several(1, 3, () => bump(draw, BUMPS.slice(1, 3)));
    return {
      ...smooth(total([f`-${draw.real(1, 30)}*exp(-y^2)`, ...terms])),
      n: draw.whole(0, 2),
      threshold: 0,
    };
  },

  radial(draw) {
    const [depth, setting] = [draw.real(5, 60), { radial: `${draw.whole(0, 3)}`, dim: draw.whole(2, 5) }];
    const short = draw.pick("exp(-y)/y", "exp(-y^2)", "1/(1 + exp(2*(y - 3)))", "exp(-y)");
    const long = draw.pick(f`-${depth}/y + y`, f`y^4 - ${depth}*y^2`, f`-${depth}/sqrt(1 + y^2)`);
    return draw.pick(
      { ...setting, ...smooth(f`-${depth}*${short}`), n: draw.whole(0, 2), threshold: 0 },
      { ...setting, ...smooth(long), n: index(draw) },
      { ...setting, ...smooth(long), n: index(draw), right: { at: draw.real(1, 4) } },
    );
  },
};
