/** The built workbench on a port of its own, and Debian's Chromium to open it in. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chromium } from "playwright-core";
import { CLI } from "../support/program.js";

export const CHROMIUM = "/usr/bin/chromium";

const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

export async function startServer(port = 0) {
  const server = spawn(process.execPath, [CLI, "workbench", "--port", `${port}`]);
  const [output] = await Promise.race([once(server.stdout, "data"), once(server.stderr, "data")]);
  const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(output) ?? [];
  if (!address) throw new Error(`the server said: ${output}`);
  return { address, stop: () => server.kill() };
}

export function startBrowser() {
  return chromium.launch({ executablePath: CHROMIUM, args: OFFLINE });
}

/** Waits until the job has ended and all of its result is drawn, and gives how it ended. */
export async function ending(page) {
  const output = page.locator('#output[data-state]:not([data-state="running"], :has(article[aria-busy]))');
  return output.getAttribute("data-state");
}
