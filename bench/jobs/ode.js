/** Differential equations and pair production. main.js describes a job. */
import { readFileSync } from "node:fs";
import { compiled } from "../peers.js";

const reference = JSON.parse(readFileSync(new URL("../../test/data/pairs.json", import.meta.url), "utf8"));

const MPFR = { name: "C and MPFR", debian: "libmpfr-dev" };

/** Chaos takes 20 digits by t = 50, and the peer is told so. */
const SPARE_DIGITS = 30;

function lorenz(digits) {
  const equations = "x'=10(y-x); y'=x(28-z)-y; z'=x y-8z/3";
  return {
    args: ["ode", equations, "--initial", "x=1,y=1,z=1", "--time", "0..50", "--digits", `${digits}`],
    get peer() {
      return compiled(
        MPFR,
        "lorenz.c",
        ["-lmpfr", "-lgmp"],
        [`${digits + SPARE_DIGITS}`, "50", `${digits - 1}`],
      );
    },
    agree: (theirs, ours) => ours.includes(`x = ${theirs.trim()}\n`),
  };
}

function riccati([profile, gamma, epsilon, rho, field], more, agree) {
  const flags = Object.entries({ profile, gamma, epsilon, rho, field }).flatMap(([key, value]) => [
    `--${key}`,
    value,
  ]);
  return {
    args: ["pairs", "--method", "riccati", ...flags, ...more, "--format", "json"],
    agree: (_, ours) => agree(JSON.parse(ours)),
  };
}

const isAsPrinted = (value, printed) =>
  Number(value).toPrecision(printed.replace(/^[0.]*|\.|e.*/g, "").length) * 1 === Number(printed);

const weakField = (p) =>
  riccati(
    ["none", "1", "0", "1", "1/100"],
    ["--momenta", p, "--digits", "15"],
    ({ modes: [mode] }) => mode.R2 === mode.exact.R2,
  );

function instanton([profile, gamma, ...printed]) {
  const flags = ["--profile", profile, "--gamma", gamma, "--field", "0.05", "--digits", "15"];
  function agree(_, ours) {
    const { g, W, phi, imGamma1, imGamma3, supercritical } = JSON.parse(ours);
    const values = [g, W, phi, imGamma1, imGamma3, supercritical?.g, supercritical?.phi];
    const limit = (gamma === "3" && reference.supercritical[profile]) || [];
    return [...printed, ...limit].every((value, i) => isAsPrinted(values[i], `${value}`));
  }
  return { args: ["pairs", ...flags, "--format", "json"], agree };
}

const long = [
  lorenz(300),
  ...reference.instantons.map(instanton),
  ...reference.modes.map((row) =>
    riccati(row, ["--momenta", row[5], "--digits", "13"], ({ modes }) => isAsPrinted(modes[0].R2, row[6])),
  ),
  ...reference.densities.map((row) => riccati(row, [], ({ density }) => isAsPrinted(density, row[5]))),
];

export default [
  lorenz(100),
  weakField("0"),
  weakField("0.5"),
  ...long.map((job) => Object.assign(job, { isLong: true })),
];
