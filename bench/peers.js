/** The other side of each ratio. A peer is a name, the Debian package that it needs, and a command line. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const source = (name) => fileURLToPath(new URL(`peers/${name}`, import.meta.url));

export function form(file, ...definitions) {
  return {
    name: "FORM",
    debian: "form",
    command: ["form", "-q", ...definitions.flatMap((d) => ["-D", d]), source(file)],
  };
}

/** Reads `file`, and then runs `script`. */
export function pari(file, script) {
  const command = [
    "gp",
    "-q",
    "-f",
    "-D",
    "parisize=1G",
    "-D",
    "parisizemax=16G",
    "-D",
    "debugmem=0",
    source(file),
  ];
  return { name: "PARI/GP", debian: "pari-gp", command, input: `${script}\n` };
}

/** A folder that lasts until the benchmark ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "anharmonic-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  return folder;
}

/** Compiles `file` at once, beside the `headers`, so a job should ask for it only when it runs. */
export function compiled(peer, file, flags, args, headers = {}) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(headers)) writeFileSync(join(folder, name), text);
  const program = join(folder, "peer");
  spawnSync("gcc", ["-O3", "-march=native", `-I${folder}`, source(file), "-o", program, ...flags, "-lm"]);
  return { ...peer, command: [program, ...args] };
}

export function python(peer, file, ...args) {
  return { ...peer, command: ["/usr/bin/python3", source(file), ...args] };
}

export const BARE_NODE = {
  name: "bare Node start",
  debian: "nodejs",
  command: [process.execPath, "-e", "0"],
};
