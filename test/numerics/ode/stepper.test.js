import { describe, expect, test } from "vitest";
import { readFormula } from "../../../src/algebra/read/formula.ts";
import { fromDouble, toDouble } from "../../../src/numerics/estimate.ts";
import { integerEngine } from "../../../src/numerics/ode/bigint.ts";
import { realSystem } from "../../../src/numerics/ode/complex.ts";
import { doubleEngine } from "../../../src/numerics/ode/doubles.ts";
import { integrator } from "../../../src/numerics/ode/stepper.ts";
import { read, RULES } from "../../support/algebra.js";

const { PI, E, exp, sin, cos, sqrt, log } = Math;

function systemOf(slopes, more = {}) {
  const trees = Object.values(slopes).map((text) => readFormula(text, RULES).expression);
  return { time: "t", unknowns: Object.keys(slopes), slopes: trees, ...more };
}

function expectNear(values, expected, tolerance = 1e-12) {
  expect(values).toHaveLength(expected.length);
  for (const [i, value] of expected.entries())
    expect(Math.abs(values[i] - value)).toBeLessThanOrEqual(tolerance * (Math.abs(value) || 1));
}

describe.each([
  ["doubles", doubleEngine(RULES), (x) => x, (x) => x],
  ["BigInt", integerEngine(RULES, 70), fromDouble, toDouble],
])("the stepper in %s", (_, engine, into, back) => {
  function solve(system, [from, to], initial, { parameters = [], times = [], ...more } = {}) {
    const lists = { initial: initial.map(into), parameters: parameters.map(into), times: times.map(into) };
    const solution = integrator(system, engine)({ from: into(from), to: into(to), ...lists, ...more });
    return {
      ...solution,
      time: back(solution.time),
      state: solution.state.map(back),
      samples: solution.samples.map((state) => state.map(back)),
      crossings: solution.crossings.map(({ event, time }) => [event, back(time)]),
    };
  }

  function obstacleOf(...args) {
    try {
      solve(...args);
    } catch ({ kind, time }) {
      return [kind, Number(toDouble(time).toFixed(9)) + 0];
    }
  }

  test.each([
    ["-100 t^3 y", [0, 1], 1, exp(-25)],
    ["-12 t^11 y", [0, 1.25], 1, exp(-(1.25 ** 12))],
    ["201 t^200", [0, 1], 0, 1],
    ["y cos(t)", [3, -20], 2, 2 * exp(sin(-20) - sin(3))],
    ["1 + y^2", [0, 1.5], 0, Math.tan(1.5)],
    ["exp(-(t - 20)^2)", [0, 40], 0, sqrt(PI)],
    ["1/(1 + t^2)", [-1e9, 1e9], 0, PI - 2e-9],
    ["1e30 y", [0, 1e-30], 1e-200, E * 1e-200],
    ["t^t (1 + log(t))", [1, 3], 1, 27],
    ["y^(1/3)", [0, 4.5], 1, 8],
    ["y (1 - y)", [0, 1e6], 1, 1],
    ["abs(sin(t))", [0, 10 * PI], 0, 20],
    ["step(t - 1) - sign(t)", [-1, 3], 0, 0],
    ["t > 1 ? log(t) : 0", [0, E], 0, 1],
    ["abs(t - 5) < 1/1024 ? 512 : 0", [0, 10], 0, 1],
    ["log(t)", [0, 1], 0, -1],
    ["1 - 2 y/t", [0, 3], 0, 1],
    ["sqrt(t)", [0, 9], 0, 18],
    ["sqrt(abs(t))", [-1, 4], 0, 6],
    ["sqrt(1 - t^2)", [-1, 1], 0, PI / 2],
  ])("follows y' = %s", (slope, span, initial, expected) => {
    expectNear(solve(systemOf({ y: slope }), span, [initial]).state, [expected]);
  });

  test("takes parameters, and samples between its steps", () => {
    const system = systemOf({ x: "v", v: "-w^2 x" }, { parameters: ["w"] });
    const times = [0, 0.1, 0.2, 7, 10];
    const { samples } = solve(system, [0, 10], [1, 0], { parameters: [3], times });
    expectNear(
      samples.map(([x]) => x),
      times.map((t) => cos(3 * t)),
    );
  });

  test("carries a wave down a long chain that starts at rest", () => {
    const slopes = Array.from({ length: 40 }, (_, n) => [`x${n}`, n === 0 ? "-x0" : `x${n - 1} - x${n}`]);
    const { state } = solve(
      systemOf(Object.fromEntries(slopes)),
      [0, 30],
      slopes.map((_, n) => +(n === 0)),
    );
    let poisson = exp(-30);
    expectNear(
      state,
      slopes.map((_, n) => (poisson *= n === 0 ? 1 : 30 / n)),
    );
  });

  test("finds events in order, by direction, and stops at one", () => {
    const events = [
      { zero: read("x") },
      { zero: read("v"), direction: 1 },
      { zero: read("t^2 - 49"), stops: true },
    ];
    const solution = solve(systemOf({ x: "v", v: "-x" }, { events }), [0, 100], [0, 1], { times: [1, 8] });
    expect(solution.crossings.map(([event]) => event)).toEqual([0, 1, 0, 2]);
    expectNear(
      solution.crossings.map(([, time]) => time),
      [PI, 1.5 * PI, 2 * PI, 7],
    );
    expect(solution).toMatchObject({ stoppedBy: 2, samples: { length: 1 } });
    expectNear(solution.state, [sin(7), cos(7)]);
  });

  test("stops at an event where the solution ends", () => {
    const events = [{ zero: read("y"), stops: true }];
    expectNear([solve(systemOf({ y: "-y^(1/3)" }, { events }), [0, 3], [1]).time], [1.5], 1e-11);
  });

  test("sees two crossings that nearly coincide", () => {
    const events = [{ zero: read("y - 1 + 2^-33") }];
    const { crossings } = solve(systemOf({ y: "cos(t)" }, { events }), [0, 3], [0]);
    expectNear(
      crossings.map(([, time]) => time),
      [PI / 2 - 2 ** -16, PI / 2 + 2 ** -16],
      1e-10,
    );
  });

  test.each([
    ["y^2", 1, ["singular", 1]],
    ["1/(t - 1)", 0, ["singular", 1]],
    ["1 + 1e-60/(t - 1)^2", 1, ["singular", 1]],
    ["sqrt(1 - t)", 0, ["singular", 1]],
    ["-sqrt(y)", 1, ["singular", 2]],
    ["y/t", 1, ["singular", 0]],
    ["-sign(y) + 1/2", 1, ["slides", 2]],
  ])("cannot follow y' = %s", (slope, initial, obstacle) => {
    expect(obstacleOf(systemOf({ y: slope }), [0, 3], [initial])).toEqual(obstacle);
  });

  test.each([
    ["i abs(z)^2 z", [2, 0], [2 * cos(12), 2 * sin(12)]],
    ["z^2", [0, 1], [-0.3, 0.1]],
    ["1/(t - 1 + i)", [0, 0], [log(2.5) / 2, Math.atan2(1, 2) - 0.75 * PI]],
    ["3/2 sqrt(t - 1)", [0, 0], [sqrt(8), 1]],
    ["log(exp(2 i t))", [0, 0], [0, 9 - 2 * PI * (3 - PI / 2)]],
    ["i cos(i t) + sqrt(exp(i t))", [0, 0], [2 * sin(1.5), Math.sinh(3) + 2 - 2 * cos(1.5)]],
  ])("follows the complex z' = %s", (slope, initial, expected) => {
    expectNear(solve(realSystem(systemOf({ z: slope }), ["z"], RULES), [0, 3], initial).state, expected);
  });
});

test.each(["exp(-(t - 400)^2)", "exp(-(t - 1)^2)/2 + 50 exp(-1e4 (t - 700)^2)"])(
  "doubles do not step over the pulse %s, whose tail underflows",
  (slope) => {
    const follow = integrator(systemOf({ y: slope }), doubleEngine(RULES));
    expectNear(follow({ from: -40, to: 1000, initial: [0] }).state, [sqrt(PI)], 1e-11);
  },
);
