/** The package as users get it, outside the checkout. It needs a registry, so `npm run test:install` runs it apart from the rest. */
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { ROOT, scratch, spawn } from "../support/program.js";
import { ending, startServer, workbench } from "../web/browser.js";

const open = workbench();
const QUARTIC = "0.667986259155777108270962016920";

const PROGRAM = `
import { action, eigen, report, toDecimal } from "anharmonic";
const { levels } = await eigen("x^4", { levels: "0..3", digits: 2000, threads: 2 });
const { terms } = await action({ order: 4 });
const plot = await report("eigen", { formula: "x^4" }, "svg");
console.log(toDecimal(levels[0].energy).toFixed(30), terms, plot.slice(0, 4));
`;

function succeeding(cwd, program, ...args) {
  // npm would take the settings of the run that started these tests.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
  );
  const { status, stdout, stderr } = spawn(program, args, { cwd, env });
  expect(status, `${program} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

function packed(folder) {
  succeeding(ROOT, "npm", "pack", "--pack-destination", folder);
  return join(folder, readdirSync(folder)[0]);
}

function committed(folder) {
  const filter = (path) => !/^(\.git|node_modules|dist)$/.test(relative(ROOT, path));
  cpSync(ROOT, folder, { recursive: true, filter });
  succeeding(folder, "git", "init", "--quiet");
  succeeding(folder, "git", "add", "--all");
  succeeding(
    folder,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@invalid",
    "commit",
    "--quiet",
    "-m",
    "All",
  );
  return `git+${pathToFileURL(folder)}`;
}

test.for([
  ["npm pack", packed],
  ["a git URL", committed],
])("installed from %s, everything works", { timeout: 900_000 }, async ([, source], context) => {
  const cwd = join(scratch(), "my étude");
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), "{}");
  succeeding(cwd, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source(scratch()));
  const [cli, home] = [join(cwd, "node_modules/.bin/anharmonic"), "node_modules/anharmonic"];
  const anharmonic = (...args) => succeeding(cwd, cli, ...args);

  anharmonic("action", "--order", "4", "-o", "action.tex");
  expect(readFileSync(join(cwd, "action.tex"), "utf8")).toContain("\\frac{1}{5040}");
  expect(anharmonic("eigen", "x^4")).toContain(QUARTIC);
  expect(anharmonic("formula", "fermi(0)", "--rules", `${home}/docs/examples/fermi.rules`)).toContain("1/2");
  expect(anharmonic("formula", "x^2 - 1", "--factor", "--format", "html")).toContain("katex");
  const sweep = ["sweep", `${home}/docs/examples/quartic.yaml`, "--over", "g=0..3", "--threads", "2"];
  expect(anharmonic(...sweep, "--format", "svg")).toContain("energy against g");

  writeFileSync(join(cwd, "plain.mjs"), PROGRAM);
  writeFileSync(join(cwd, "typed.mts"), `${PROGRAM}const digits: string = levels[0].energy;\n`);
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  succeeding(
    cwd,
    process.execPath,
    tsc,
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "typed.mts",
  );
  for (const program of ["plain.mjs", "typed.mjs"])
    expect(succeeding(cwd, process.execPath, program)).toBe(`${QUARTIC} 15 <svg\n`);
  const required = 'require("anharmonic").eigen("x^4").then(({ levels }) => console.log(levels[0].energy))';
  expect(succeeding(cwd, process.execPath, "-e", required)).toBe(`${QUARTIC}\n`);

  const { address, stop } = await startServer(cli);
  onTestFinished(stop);
  expect(await ending(await open(context, { address }))).toBe("done");
});
