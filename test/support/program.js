/** The built command line, and scratch folders to run it in. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/cli.js");

export function spawn(program, args, options = {}) {
  return spawnSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 30, ...options });
}

export function cli(args, options) {
  return spawn(process.execPath, [CLI, ...args], options);
}

/** A folder that is removed when the test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "anharmonic-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Skips the test, with the reason, unless `probe` succeeds. In CI a missing package is a failure. */
export function needs(context, debianPackage, [program, ...args]) {
  if (spawn(program, args).status === 0) return;
  const reason = `needs the Debian package ${debianPackage}`;
  if (process.env.CI) throw new Error(reason);
  context.skip(reason);
}
