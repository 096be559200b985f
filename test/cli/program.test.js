import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, watch, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CLI, cli, scratch } from "../support/program.js";

const json = (args, options) => JSON.parse(cli([...args, "--format", "json"], options).stdout);

test("a formula or a value may begin with a minus, and --set may be repeated", () => {
  const { model, input } = json([
    "eigen",
    "--interval",
    "-1..1",
    "-h^2*x^2+λx^4",
    "--set",
    "h=-2",
    "--set=λ=0.1",
  ]);
  expect(model).toBe("x^4/10 - 4*x^2");
  expect(input).toMatchObject({ interval: "-1..1", set: { h: "-2", lambda: "0.1" }, digits: 30 });
});

test.each([
  [["eigen", "x^4 +* 2"], /expected a number.*\n.*\n +\^/],
  [["eigen", "g x^4"], /g needs a value/],
  [["eigen", "x^3"], /no levels|no bound/],
  [["eigen", "x^99999999"], /limit of 10,000/],
  [["eigen", `${"(".repeat(9999)}x`], /limit of 200 levels/],
  [["eigen", "x^4", "--digits", "1e9"], /limit of 100,000/],
  [["action", "--order", "999"], /limit/],
  [["action", "--order", "2.5"], /--order: expected a whole number/],
  [["action", "--order"], /--order needs a value/],
  [["action", "--ordre", "2"], /unknown option '--ordre'; did you mean --order/],
  [["action", "g x", "--set", "g=0,5"], /g=0\.5 or as a list/],
  [["action", "x^2", "+", "x^4"], /in quotes/],
  [["action", "--format", "latx"], /did you mean latex/],
  [["action", "@missing.txt"], /cannot read missing.txt: there is no such file/],
  [["eigen", "x^2", "--format", "c"], /no formula to export/],
  [["eigen"], /missing required argument/],
  [["eigne"], /did you mean eigen/],
])("%.60j gets one message, status 2 and no file", (args, message) => {
  const cwd = scratch();
  const { status, stdout, stderr } = cli([args[0], "-o", "result", ...args.slice(1)], { cwd });
  expect([status, stdout, readdirSync(cwd)]).toEqual([2, "", []]);
  expect(stderr).toMatch(message);
  expect(stderr.match(/^\S/gm)).toHaveLength(1);
});

describe("files", () => {
  test.each([
    ["a.tex", /^\\documentclass/],
    ["a b.JSON", /^\{/],
    ["a.csv", /^m,k,expression/],
    ["a.html", /^<!doctype/],
    ["a.out", /^Effective action/],
  ])("the ending of %s implies its format", (name, start) => {
    const cwd = scratch();
    expect(cli(["action", "-o", name], { cwd })).toMatchObject({ status: 0, stdout: "", stderr: "" });
    expect(readFileSync(join(cwd, name), "utf8")).toMatch(start);
  });

  const text = "V(x) = ½x² – 2·x\r\n  + x^4 # é\r\n";
  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16 without a mark", Buffer.from(text, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(text.replace("–", "\x96"), "latin1")],
  ])("a formula is read from %s", (_, bytes) => {
    const cwd = scratch();
    writeFileSync(join(cwd, "my potential.txt"), bytes);
    expect(json(["action", "@my potential.txt"], { cwd }).model).toBe("-2*x + x^2/2 + x^4");
  });

  test("a place that cannot be written is refused before the work", () => {
    const cwd = scratch();
    mkdirSync(join(cwd, "folder"));
    for (const [path, cause] of [
      ["folder", /it is a folder/],
      ["none/a.txt", /no such file or folder/],
    ]) {
      expect(cli(["action", "--order", "36", "-o", path], { cwd, timeout: 20_000 }).stderr).toMatch(cause);
    }
  });

  test("a link is written through", () => {
    const cwd = scratch();
    writeFileSync(join(cwd, "real.txt"), "old");
    symlinkSync("real.txt", join(cwd, "link.txt"));
    cli(["action", "-o", "link.txt"], { cwd });
    expect(readFileSync(join(cwd, "real.txt"), "utf8")).toMatch(/^Effective/);
  });

  test("an interrupt while writing leaves the old file, and nothing else", async () => {
    const cwd = scratch();
    writeFileSync(join(cwd, "a.tex"), "old");
    const watcher = watch(cwd);
    const child = spawn(process.execPath, [CLI, "action", "--order", "20", "-o", "a.tex"], { cwd });
    await once(watcher, "change");
    watcher.close();
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    expect([readdirSync(cwd), readFileSync(join(cwd, "a.tex"), "utf8")]).toEqual([["a.tex"], "old"]);
  });
});

test("a reader that stops early is no error", async () => {
  const child = spawn(process.execPath, [CLI, "action", "--order", "16"]);
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect(await once(child, "exit")).toEqual([0, null]);
});

test.each([
  [["x^4 + g x^3", "--order", "1000"], [], /needs about [\d,.]+ GB of memory or more, past the limit/],
  [["--order", "34"], ["--max-old-space-size=200"], /GB of heap.*NODE_OPTIONS=--max-old-space-size=\d+/],
])("action %j is refused with an estimate of its memory", (args, flags, message) => {
  const { status, stderr } = spawnSync(process.execPath, [...flags, CLI, "action", ...args], {
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
