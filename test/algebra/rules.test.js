import { action, eigen, models } from "anharmonic";
import { expect, test } from "vitest";
import { Rulebook } from "../../src/algebra/rules/rulebook.ts";
import { understood } from "../support/algebra.js";

const book = (...lines) => new Rulebook([{ name: "my.rules", text: lines.join("\n") }]);

test.each([
  ["exp(x)^3 exp(-x) y", "y*exp(2*x)"],
  ["sin(-x) + cos(-2x)", "cos(2*x) - sin(x)"],
  ["cos(3 pi) + sin(5 pi/2) + log(e^2)", "2"],
  ["|-3| + |x|^2", "3 + x^2"],
  ["sqrt(x^2)", "sqrt(x^2)"],
])("%s simplifies to %s", (formula, simplified) => {
  expect(understood(formula)).toBe(simplified);
});

test("a user's rewrites match some of the terms or factors, under their conditions", () => {
  const rules = book(
    "simplify sin(u)^2 + cos(u)^2 -> 1",
    "simplify sin(u)*cos(u) -> sin(2u)/2",
    "simplify log(u^n) -> n*log(u) when n is integer",
  );
  expect(understood("a + cos(y)^2 + sin(y)^2 + sin(x)^2", rules)).toBe("1 + a + sin(x)^2");
  expect(understood("4 y sin(x) cos(x) + log(x^3) + log(x^a)", rules)).toBe(
    "3*log(x) + log(x^a) + 2*y*sin(2*x)",
  );
});

test("a new function gives the action that its definition does", async () => {
  const rules = "function fermi(u)\n  derivative: fermi(u)^2 - fermi(u)\n  value: 1/(1 + exp(u))\n";
  const options = { order: 8, at: "x=1/2,xbar=1/5,eps=1/10" };
  const [named, spelt] = [
    await action("-fermi(2x)", { ...options, rules }),
    await action("-1/(1 + exp(2x))", options),
  ];
  expect(named.value).toBe(spelt.value);
  expect((await action(named.input)).value).toBe(spelt.value);
});

test.each([
  [["# fine", "funktion f(u)"], /line 2: "funktion" does not start a rule; did you mean function/],
  [["function f(u)", "  derivative: f(u) +"], /line 2: expected a number/],
  [["function f(u)", "  derivative: v"], /line 2: v is not defined here/],
  [["function f(u)", "  derivativ: 1"], /line 2: .*did you mean derivative/],
  [["function f(u)", String.raw`  latex: \input{x}`], /^my.rules, line 2: expected a name/],
  [["function f(u)", "  code: c f(); g"], /line 2: expected a language and a name/],
  [["function sin(u)"], /line 1: the function sin exists already/],
  [["function f(u, v)"], /line 1: expected function name\(u\)/],
  [["define f(u) = g(u)", "define g(u) = f(u)"], /line 1: .*refers to itself/],
  [["simplify sin(u) = 1"], /line 1: expected simplify pattern -> replacement/],
  [["simplify sin(u) -> 1 when u is odd"], /line 1: "odd" is not a condition/],
  [["relation sin(u) = cos(v)"], /line 1: .*exactly one symbol/],
  [["", "", "model well = x^2/2m"], /line 3: this has two common readings/],
])("%j is refused with its line", (lines, message) => {
  expect(() => book(...lines)).toThrow(message);
});

test.each([
  [["simplify sin(u) -> cos(u)", "simplify cos(u) -> sin(u)"]],
  [["simplify sin(u) -> sin(u + 1)"]],
  [["simplify sin(u) -> sin(sin(u)) + sin(2u)"]],
  [["simplify u -> u + 1"]],
])("%j never settles, and is stopped", (lines) => {
  expect(() => understood("sin(x)", book(...lines))).toThrow(/never settle: the one at my.rules, line \d/);
});

test("a model stands for its formula and its kinetic term", async () => {
  const listed = (await models({ rules: "model mine = x^2 + c\n  kinetic: 4\n" })).models;
  expect(listed.at(-1)).toEqual({ name: "mine", expression: "c + x^2", kinetic: "4", about: "" });
  const { input, levels } = await eigen("Zinn-Justin", { set: "g=1/1000", digits: 10 });
  expect([input.kinetic, levels[0].energy]).toEqual(["g/2", "0.4989954549"]);
  await expect(action("poschl-teller")).rejects.toThrow(/did you mean poeschl-teller/);
});
