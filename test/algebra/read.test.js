import { expect, test } from "vitest";
import { readFormula } from "../../src/algebra/read/formula.ts";
import { RULES, understood } from "../support/algebra.js";

const tex = String.raw;

test.each([
  ["1/2 x^2 + g/24 x^4", "x^2/2 + g*x^4/24"],
  ["2x^2", "2*x^2"],
  ["x(1-x)", "x*(1 - x)"],
  ["(x+1)(x-1)", "(x - 1)*(1 + x)"],
  ["sin x", "sin(x)"],
  ["sin 2x + 1", "1 + sin(2*x)"],
  ["sin x cos x", "cos(x)*sin(x)"],
  ["sin x/x", "sin(x)/x"],
  ["sin^2(x)", "sin(x)^2"],
  ["sin²x", "sin(x)^2"],
  ["x**4", "x^4"],
  ["np.exp(-x) + np.pi", "pi + exp(-x)"],
  ["Sech[x]^2 + ArcTan[x]", "atan(x) + sech(x)^2"],
  [tex`\[Lambda] x^4 + 1.5*^-3`, "3/2000 + lambda*x^4"],
  ["e^(-x)", "exp(-x)"],
  ["e^-x^2", "exp(-x^2)"],
  ["E x + 2e", "E*x + 2*e"],
  ["|x|", "abs(x)"],
  ["2|x||y| + ||x| - 1|", "2*abs(x)*abs(y) + abs(abs(x) - 1)"],
  ["x⁴ − ½λx²", "x^4 - lambda*x^2/2"],
  ["ω₀²x⁻²", "omega_0^2/x^2"],
  ["2·x", "2*x"],
  ["√x + ħ", "hbar + sqrt(x)"],
  [tex`\frac{1}{2}x^{2} + \lambda x^4`, "x^2/2 + lambda*x^4"],
  [tex`$\tfrac12 m\omega^2 x^2 - V_{0}\left(1-x\right)$`, "m*omega^2*x^2/2 - V_0*(1 - x)"],
  [tex`\sqrt[3]{x} \cdot \mathrm{e}^{x}`, "x^(1/3)*exp(x)"],
  ["V(x) = x^4", "x^4"],
  ["V[x_] := x^4", "x^4"],
  [tex`1 - \cos 2\pi x`, "1 - cos(2*pi*x)"],
  [tex`\operatorname{sech}^2\alpha x + \sin\theta \cos\phi`, "sech(alpha*x)^2 + cos(phi)*sin(theta)"],
  [tex`V_0e^{-x^2} + x_1x_2 + \log_{10} x`, "x_1*x_2 + V_0*exp(-x^2) + log(x)/log(10)"],
  ["sin 2*x*cos x", "cos(x)*sin(2*x)"],
  ["gamma x + γ(1-x) + gamma(x)", "gamma*x + gamma*(1 - x) + gamma(x)"],
  ["gx^4", "gx^4"],
  ["x^2  # a comment\n + 1", "1 + x^2"],
  ["abs(x) < 1 ? -10 : 0", "abs(x) < 1 ? -10 : 0"],
  ["0 < x <= 1 ? 2 : 3", "0 < x ? (x <= 1 ? 2 : 3) : 3"],
  ["x > 0 and x < 1 ? 2 : 3", "0 < x ? (x < 1 ? 2 : 3) : 3"],
  ["in + to + mod + constructor", "constructor + in + mod + to"],
  ["g/24 x^4", "g*x^4/24"],
  ["y^-2*z", "z/y^2"],
  ["-x^2", "-x^2"],
  ["2^3^2", "512"],
  ["9007199254740993", "9007199254740993"],
  ["3/0.03", "100"],
  ["27^12/9^19", "1/9"],
  ["1e-400", `1/1${"0".repeat(400)}`],
  ["x/5!", "x/120"],
  ["sqrt(8) + 8^(2/3)", "4 + 2*sqrt(2)"],
])("%s is %s", (typed, meaning) => {
  expect(understood(typed)).toBe(meaning);
});

test.each([
  ["x^2/2m", /x\^2\/\(2\*m\) or \(x\^2\/2\)\*m/],
  ["1/2x", /1\/\(2\*x\) or \(1\/2\)\*x/],
  ["sin x^2", /sin\(x\^2\) or sin\(x\)\^2/],
  ["sin x/2", /sin\(x\/2\) or sin\(x\)\/2/],
  ["sin^-1(x)", /arcsin.* or 1\/sin/],
  ["e^2x", /e\^\(2\*x\) or e\^\(2\)\*x/],
  ["0,5 x", /number 0\.5 or as a list/],
  ["cos 2 x", /cos\(2 x\) or cos\(2\) x/],
  ["√x²", /sqrt\(x²\) or sqrt\(x\)²/],
  [tex`{x \over 2}`, /command \\over is not known/],
  ["log_b x", /takes no subscript/],
  ["1 000", /two numbers/],
  ["sinn(x)", /sinn is an unknown function; did you mean sin/],
  ["log(x, b)", /log takes 1 argument/],
  ["x +", /expected a number/],
  ["(x", /never closed/],
  ["x)", /closes no bracket/],
  ["[x)", /expected "\]"/],
  ["x = 1 = 2", /"=" is not expected/],
  ["x < 1", /needs its two values/],
  ["x ? 1 : 2", /comparison must stand before/],
  ["x; y", /";" is not expected/],
  [" ", /empty/],
  ["1/(x - x)", /division by zero/],
  ["x^1000000", /exponent is past the limit of 10,000/],
  ["9^9^9", /digits in a number is past the limit/],
  ["1e999999999", /past the limit/],
  ["(10^9)!", /past the limit/],
  [`${"(".repeat(5000)}x${")".repeat(5000)}`, /limit of 200 levels/],
  [`x${"^x".repeat(5000)}`, /limit of 200 levels/],
  [`${"sin ".repeat(5000)}x`, /limit of 200 levels/],
])("%.30s is refused", (typed, message) => {
  expect(() => understood(typed)).toThrow(message);
});

test("an error marks its place", () => {
  expect(() => understood("x^2 + foo(x)")).toThrow("\n  x^2 + foo(x)\n        ^");
});

test("a longer name multiplies a bracket once it is known to be a symbol", () => {
  expect(() => readFormula("V0(1 - x)", RULES)).toThrow(/unknown function/);
  expect([...readFormula("V0(1 - x)", RULES, ["V0"]).places.keys()].sort()).toEqual(["V0", "x"]);
});

test("the deepest nesting allowed, and a sum of 50,000 terms, are read", () => {
  expect(understood(`${"(".repeat(200)}x${")".repeat(200)}`)).toBe("x");
  const nested = (opening) => `${opening.repeat(200)}x${")".repeat(200)}`;
  expect(understood(nested("sin("))).toBe(nested("sin("));
  expect(() => understood(nested("-sin^2("))).toThrow(/nested/);
  expect(understood("x < 1 or x > 2 ? x < 0 ? 1 : max(x, 3) : 2")).toBe(
    understood("x < 1 or x > 2 ? (x < 0 ? 1 : max(x, 3)) : 2"),
  );
  expect(understood(Array(50_000).fill("x^2").join(" + "))).toBe("50000*x^2");
});
