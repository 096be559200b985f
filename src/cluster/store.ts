/**
 * The folder of a sweep. A file is named by a digest of its options, so a point of other input is never found, and
 * ends in a checksum of its name and content. It is the command's JSON result, with its sheet added.
 */
import { readFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { basename, join } from "node:path";
import type { Command, Envelope, Finished } from "../commands/command.ts";
import type { PlainSheet } from "../commands/jobs/table.ts";
import { type Data, isMap, parsedJson, picked } from "../core/data.ts";
import { decodeText } from "../core/encoding.ts";
import { canonical } from "../core/packing.ts";
import { written } from "../report/json.ts";
import { digestOf } from "../system/digest.ts";
import { touching, touchingNow, writeWhole } from "../system/files.ts";

export interface Saved {
  readonly result: Envelope<object>;
  readonly sheet: PlainSheet;
}

export interface Failure {
  readonly message: string;
  /** Whether the input was sound, and the accuracy was not reached. */
  readonly isAccuracy: boolean;
}

export type State =
  | ({ readonly kind: "done" } & Saved)
  | ({ readonly kind: "failed" } & Failure)
  | { readonly kind: "missing" | "damaged" };

/** Options in their plain form where they can be read. Defaults are left out, as some depend on what is given. */
export function pathOf(dir: string, { name, options: schema }: Command, options: Data): string {
  const plain = picked(schema.safeParse(options).data ?? options, (key) => options[key] !== undefined);
  return join(dir, `${name}-${digestOf(canonical(plain))}.json`);
}

/** Where the merged result of the streams that begin with the run at `path` goes. */
export function pooledPath(path: string, streams: number): string {
  return path.replace(/\.json$/, `.${streams}.pooled`);
}

function failurePath(path: string): string {
  return `${path}.failed`;
}

function checkOf(path: string, content: object): string {
  return digestOf(basename(path), JSON.stringify(content));
}

function write(path: string, content: object): Promise<void> {
  return writeWhole(path, [
    JSON.stringify({ ...content, check: checkOf(path, content) }, undefined, 2),
    "\n",
  ]);
}

function remove(path: string): Promise<void> {
  return touching("delete", path, () => rm(path, { force: true }));
}

function read(path: string): Data | "missing" | "damaged" {
  const bytes = touchingNow("read", path, () => {
    try {
      return readFileSync(path);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
      throw error;
    }
  });
  if (!bytes) return "missing";
  const data = parsedJson(decodeText(bytes));
  if (!isMap(data)) return "damaged";
  const { check, ...content } = data;
  return check === checkOf(path, content) ? content : "damaged";
}

export async function save(path: string, { result, view }: Finished): Promise<void> {
  await write(path, written({ ...result, sheet: view.sheet }));
  await remove(failurePath(path));
}

/** Whatever stood at `path` was not to be used, and goes. */
export async function saveFailure(path: string, failure: Failure): Promise<void> {
  await write(failurePath(path), { format: 1, ...failure });
  await remove(path);
}

export function saveCrash(path: string, { message }: Error): Promise<void> {
  return saveFailure(path, { message: `it crashed: ${message}`, isAccuracy: false });
}

export function stateOf(path: string): State {
  const saved = read(path);
  if (typeof saved === "object") {
    const { sheet, ...result } = saved;
    return { kind: "done", result, sheet } as unknown as State;
  }
  const failure = saved === "missing" ? read(failurePath(path)) : saved;
  return typeof failure === "object"
    ? { ...(failure as unknown as Failure), kind: "failed" }
    : { kind: saved };
}
