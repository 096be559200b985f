/** Compiles or runs exported code. */
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { needs, ROOT, scratch, spawn } from "./program.js";

/** Debian's own Python, which is the one that python3-numpy serves. */
const PYTHON = "/usr/bin/python3";

function run(folder, program, ...args) {
  const { status, stdout, stderr } = spawn(program, args, { cwd: folder });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  return stdout;
}

/** The arguments of a call, with each number and each array spelt by the given functions. */
function spelt(args, number, array) {
  return args.map((arg) => (Array.isArray(arg) ? array(arg.map(number)) : number(arg))).join(", ");
}

const bracketed = (items) => `[${items.join(", ")}]`;

function runModule(folder, source, driver) {
  writeFileSync(join(folder, "unit.mjs"), source);
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  return run(
    folder,
    process.execPath,
    "--input-type=module",
    "-e",
    `import * as unit from "./unit.mjs"; ${driver}`,
  );
}

const RUNNERS = {
  c(context, folder, source, name, args) {
    needs(context, "gcc", ["gcc", "--version"]);
    const call = `${name}(${spelt(args, String, (items) => `(double[]){${items}}`)})`;
    writeFileSync(
      join(folder, "main.c"),
      `${source}\n#include <stdio.h>\nint main(void) { printf("%.17g", ${call}); }\n`,
    );
    run(folder, "gcc", "-std=c99", "-O2", "-Wall", "-Wextra", "-Werror", "main.c", "-lm");
    return run(folder, join(folder, "a.out"));
  },
  fortran(context, folder, source, name, args) {
    needs(context, "gfortran", ["gfortran", "--version"]);
    const list = spelt(args, (x) => Number(x).toExponential().replace("e", "d"), bracketed).replaceAll(
      ", ",
      ", &\n",
    );
    const main = `program main\ndouble precision, external :: ${name}\nprint '(es26.17e3)', ${name}(${list})\nend program\n`;
    writeFileSync(join(folder, "main.f90"), `${source}\n${main}`);
    run(folder, "gfortran", "-std=f2008", "-O1", "main.f90");
    return run(folder, join(folder, "a.out"));
  },
  python(context, folder, source, name, args) {
    needs(context, "python3-numpy", [PYTHON, "-c", "import numpy"]);
    writeFileSync(join(folder, "unit.py"), source);
    const script = [
      "import numpy as np, unit",
      `single = unit.${name}(${spelt(args, String, bracketed)})`,
      `many = unit.${name}(${spelt(args, (x) => `np.full(3, ${x})`, bracketed)})`,
      "assert np.allclose(many, single, rtol=1e-13, atol=0)",
      "print(repr(float(single)))",
    ];
    return run(folder, PYTHON, "-c", script.join("\n"));
  },
  js(_, folder, source, name, args) {
    return runModule(folder, source, `console.log(String(unit.${name}(${spelt(args, String, bracketed)})))`);
  },
  "decimal.js"(_, folder, source, name, args) {
    const call = `unit.${name}(${spelt(args, (x) => `"${x}"`, bracketed)})`;
    return runModule(
      folder,
      source,
      `import Decimal from "decimal.js"; Decimal.precision = 60; console.log(String(${call}))`,
    );
  },
};

export const RUNNABLE = Object.keys(RUNNERS);

/**
 * What the routine `name` of `source` prints for `args`, which are numbers or arrays of numbers. Python is
 * called with numbers and with NumPy arrays; decimal.js works at 60 digits.
 */
export function runExported(context, language, source, name, args) {
  return RUNNERS[language](context, scratch(), source, name, args).trim();
}
