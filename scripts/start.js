/** The main job: prints an action and two proved levels, and writes each as LaTeX and HTML to a folder. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { report } from "anharmonic";

const JOBS = [
  ["action", "action", { order: 5, showRecursion: true }],
  [
    "double-well",
    "eigen",
    { formula: "zinn-justin", set: "g=1/1000", levels: [0, 1], digits: 225, showRecurrence: true },
  ],
];
const ENDINGS = { latex: "tex", html: "html" };

const folder = process.argv[2] ?? "output";
const paths = [];
mkdirSync(folder, { recursive: true });
for (const [name, command, options] of JOBS) {
  console.log(await report(command, options, "text"));
  for (const [format, ending] of Object.entries(ENDINGS)) {
    paths.push(join(folder, `${name}.${ending}`));
    writeFileSync(paths.at(-1), await report(command, options, format));
  }
}
console.log(`Written: ${paths.join(", ")}`);
