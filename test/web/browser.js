/** The built workbench on a port of its own, and Debian's Chromium to open it in. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { CLI, needs } from "../support/program.js";

const CHROMIUM = "/usr/bin/chromium";

const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

export async function startServer(cli = CLI) {
  const server = spawn(process.execPath, [cli, "workbench", "--port", "0"]);
  const [output] = await Promise.race([once(server.stdout, "data"), once(server.stderr, "data")]);
  const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(output) ?? [];
  if (!address) throw new Error(`the server said: ${output}`);
  return { address, stop: () => server.kill() };
}

/** Gives the function by which a file's tests open a tab. A test fails if its tab logs an error or asks another host. */
export function workbench() {
  let started;
  afterAll(async () => {
    const [server, browser] = (await started) ?? [];
    server?.stop();
    await browser?.close();
  });
  return async (context, { link = "", address, prepare, ...options } = {}) => {
    needs(context, "chromium", ["test", "-x", CHROMIUM]);
    started ??= Promise.all([startServer(), chromium.launch({ executablePath: CHROMIUM, args: OFFLINE })]);
    const [server, browser] = await started;
    address ??= server.address;
    const permissions = ["clipboard-read", "clipboard-write"];
    const page = await browser.newPage({ viewport: { width: 1360, height: 860 }, permissions, ...options });
    const troubles = [];
    page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
    page.on("pageerror", ({ message }) => troubles.push(message));
    page.on("request", (request) => request.url().startsWith(address) || troubles.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(troubles).toEqual([]);
    });
    prepare?.(page);
    await page.goto(address + link);
    return page;
  };
}

/** Waits until the job has ended and all of its result is drawn, and gives how it ended. */
export async function ending(page) {
  const output = page.locator('#output[data-state]:not([data-state="running"], :has(article[aria-busy]))');
  return output.getAttribute("data-state", { timeout: 120_000 });
}

/** Presses Run, and gives how that job ended. */
export async function submitted(page) {
  await page.locator("#output").evaluate((output) => delete output.dataset.state);
  await page.getByRole("button", { name: "Run", exact: true }).click();
  return ending(page);
}

/** Like `ending` for the job of a link, which on a slow machine may wait to be asked. */
export async function followed(page) {
  const end = await ending(page);
  return end === "unasked" ? submitted(page) : end;
}

export async function downloaded(page, format) {
  await page.getByLabel("Format").selectOption(format);
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download" }).click(),
  ]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}

export async function copiedBy(page, button) {
  await page.locator("#toast").evaluate((toast) => toast.replaceChildren());
  await button.click();
  await page.locator("#toast", { hasText: "Copied" }).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}
