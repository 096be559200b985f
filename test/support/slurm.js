/** A Slurm of one node in a scratch folder, which listens on the loopback address alone. */
import { spawn as start } from "node:child_process";
import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { hostname, tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { onTestFinished } from "vitest";
import { needs, spawn } from "./program.js";

const HOST = hostname().split(".")[0];
const PATH = `${process.env.PATH}:/usr/sbin`;
export const LARGEST_ARRAY = 3;

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

export async function until(what, isSo) {
  for (let turn = 0; !isSo(); turn++) {
    if (turn > 600) throw new Error(`waited in vain until ${what}`);
    await setTimeout(100);
  }
}

function configuration(folder, address, [controllerPort, nodePort]) {
  const { username } = userInfo();
  return `ClusterName=test
SlurmctldHost=${HOST}(${address})
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthInfo=socket=${folder}/munge.sock
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/controller.pid
SlurmdPidFile=${folder}/node.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
SlurmdParameters=config_overrides
ReturnToService=2
MaxArraySize=${LARGEST_ARRAY}
NodeName=${HOST} NodeAddr=${address} CPUs=4 State=UNKNOWN
PartitionName=usual Nodes=ALL Default=YES State=UP
PartitionName=closed Nodes=ALL State=DOWN
`;
}

/** Gives the environment in which Slurm's programs find it. It stops when the test ends. */
export async function startSlurm(context) {
  needs(context, "slurmctld, slurmd, slurm-client and munge", [
    "test",
    "-x",
    "/usr/sbin/slurmctld",
    "-a",
    "-x",
    "/usr/sbin/slurmd",
    "-a",
    "-x",
    "/usr/bin/sbatch",
    "-a",
    "-x",
    "/usr/sbin/munged",
  ]);
  // The daemons listen wherever the machine's name leads.
  const { address } = await lookup(hostname(), { family: 4 });
  needs(context, "slurmd, on a machine whose name is a loopback address", [
    "test",
    address.split(".")[0],
    "=",
    "127",
  ]);
  const folder = mkdtempSync(join(tmpdir(), "slurm-"));
  chmodSync(folder, 0o755);
  for (const name of ["state", "spool"]) mkdirSync(join(folder, name));
  const ports = await freePorts(2);
  const outside = Object.entries(process.env).filter(([name]) => !/^(SLURM|SBATCH|SQUEUE)_/.test(name));
  const env = { ...Object.fromEntries(outside), PATH, SLURM_CONF: join(folder, "slurm.conf") };
  writeFileSync(env.SLURM_CONF, configuration(folder, address, ports));
  const ask = (program, ...args) => spawn(program, args, { env, timeout: 20_000 }).stdout;
  const daemons = [];
  const daemon = (program, ...args) => {
    const child = start(program, args, { env, stdio: "ignore" });
    daemons.unshift({ child, ended: once(child, "exit") });
  };
  onTestFinished(async () => {
    if (daemons.length > 1) ask("scancel", `--user=${userInfo().username}`);
    for (const { child, ended } of daemons) {
      child.kill();
      await ended;
    }
    rmSync(folder, { recursive: true, force: true });
  }, 60_000);

  const files = Object.entries({ "key-file": "key", socket: "sock", "pid-file": "pid", "seed-file": "seed" });
  ask("mungekey", "--create", `--keyfile=${folder}/munge.key`);
  daemon(
    "munged",
    "--foreground",
    "--origin=127.0.0.1",
    ...files.map(([flag, ending]) => `--${flag}=${folder}/munge.${ending}`),
  );
  await until("munged listens", () => existsSync(join(folder, "munge.sock")));
  daemon("slurmctld", "-D");
  daemon("slurmd", "-D");
  await until(
    "the node is idle",
    () => ask("sinfo", "--noheader", "--partition=usual", "--format=%t").trim() === "idle",
  );
  return { env, ask, ports };
}
