/** The other side of each ratio. A peer is a name, the Debian package that it needs, and a command line. */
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

export const BARE_NODE = {
  name: "bare Node start",
  debian: "nodejs",
  command: [process.execPath, "-e", "0"],
};
