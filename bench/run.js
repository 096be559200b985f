/**
 * Runs each job beside its peer, and prints a table of whole-process wall times and their ratios.
 *
 *   npm run bench                 the quick tier, median of three
 *   npm run bench -- --long       the records, once each
 *   npm run bench -- --runs 1 x^4 only the jobs whose command has this text
 */
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readdirSync, readSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { scratchFolder } from "./peers.js";

const here = (path) => new URL(path, import.meta.url);
const OURS = [process.execPath, "--require", fileURLToPath(here("peak-memory.cjs"))];

/** The command line, or a program of bench/programs, which is built from the source that it imports. */
async function entryOf(program) {
  if (!program) return fileURLToPath(here("../dist/cli.js"));
  const [{ build }, { assets }] = await Promise.all([import("tsdown"), import("../scripts/assets.js")]);
  const [entry, outDir] = [{ program: fileURLToPath(here(`programs/${program}`)) }, scratchFolder()];
  await build({ config: false, entry, outDir, dts: false, plugins: [assets], logLevel: "error" });
  return join(outDir, "program.mjs");
}

const { values, positionals } = parseArgs({
  options: { long: { type: "boolean" }, runs: { type: "string" } },
  allowPositionals: true,
});
const runs = Number(values.runs ?? (values.long ? 1 : 3));

/** The run of median duration; nothing if the program is not installed. One that ends with "N seconds" times itself. */
function measure([program, ...args], input, cwd) {
  const results = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    const { error, status, stdout, stderr } = spawnSync(program, args, {
      cwd,
      input,
      encoding: "utf8",
      maxBuffer: 2 ** 30,
    });
    if (error?.code === "ENOENT") return undefined;
    if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${error ?? stderr}`);
    const seconds = Number(
      /(\S+) seconds\n$/.exec(stdout.slice(-100))?.[1] ?? (performance.now() - start) / 1000,
    );
    results.push({ seconds, stdout, stderr });
  }
  return results.sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}

/** The start of a file that may be too large to read whole. */
function head(path) {
  const [file, buffer] = [openSync(path), Buffer.alloc(1 << 20)];
  const length = readSync(file, buffer);
  closeSync(file);
  return buffer.toString("utf8", 0, length);
}

const quoted = (args) => args.map((arg) => (/^[\w.,=/-]+$/.test(arg) ? arg : `"${arg}"`)).join(" ");
const duration = ({ seconds }) => `${Number(seconds.toPrecision(3))} s`;

async function row({ program, args, peer: given, agree, check }, cwd) {
  const peer = typeof given === "function" ? given() : given;
  const ours = measure([...OURS, await entryOf(program), ...args], "", cwd);
  const cells = [
    `\`${quoted([program ?? [], args].flat()).replaceAll(fileURLToPath(here("..")), "")}\``,
    duration(ours),
    /peak (\d+ MB)/.exec(ours.stderr)[1],
  ];
  const theirs = peer && measure(peer.command, peer.input, cwd);
  const file = args.includes("-o") && join(cwd, args[args.indexOf("-o") + 1]);
  const output = file ? head(file) : ours.stdout;
  if (check && !(await check(file))) throw new Error(`${quoted(args)} fails its check`);
  if (agree && (theirs || !peer) && !agree(theirs?.stdout, output))
    throw new Error(`${quoted(args)} fails its check`);
  if (!theirs) return [...cells, peer ? `needs the Debian package ${peer.debian}` : "", ""];
  const ratio = ours.seconds / theirs.seconds;
  return [
    ...cells,
    `${peer.name}, ${duration(theirs)}`,
    ratio < 0.5 ? `1/${(1 / ratio).toFixed(1)}` : ratio.toFixed(2),
  ];
}

console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}, median of ${runs}\n`,
);
console.log("| Job | Time | Peak memory | Peer | Our time / the peer's |\n|---|---|---|---|---|");
for (const file of readdirSync(here("jobs")).sort().reverse()) {
  for (const job of (await import(here(`jobs/${file}`))).default) {
    const isChosen = positionals.every((text) => [job.program, ...job.args].join(" ").includes(text));
    if (!isChosen || Boolean(job.isLong) !== Boolean(values.long)) continue;
    const cwd = mkdtempSync(join(tmpdir(), "anharmonic-bench-"));
    try {
      console.log(`| ${(await row(job, cwd)).join(" | ")} |`);
    } finally {
      rmSync(cwd, { recursive: true });
    }
  }
}
