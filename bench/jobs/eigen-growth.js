/** How the time of `eigen` grows with the digits and with the level. Morse's levels are -(depth - n - 1/2)^2. */
const job = (formula, n, digits) => ({
  args: ["eigen", formula, "--kinetic", "1", "--levels", `${n}`, "--digits", `${digits}`],
});
const morse = (depth) => `${depth}^2 (exp(-2x) - 2 exp(-x))`;
const LEVELS = [0, 100, 1000];

export default [
  ...[100, 1000].map((digits) => job("x^4", 0, digits)),
  ...LEVELS.map((n) => job("x^4", n, 30)),
  job(morse(3), 0, 100),
  { ...job(morse(3), 0, 1000), isLong: true },
  ...LEVELS.map((n) => job(morse(1200), n, 30)),
];
