/** Text files, read as people save them and written whole or not at all. */
import { constants, rmSync } from "node:fs";
import { access, chmod, type FileHandle, open, readFile, realpath, rename, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { decodeText } from "../core/encoding.ts";
import { InputError } from "../core/errors.ts";
import { enforce, LIMITS } from "../core/limits.ts";
import { chunked } from "../report/pieces.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is too large for the system",
};

function explained(verb: string, path: string, error: unknown): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  return code && syscall ? new InputError(`cannot ${verb} ${path}: ${CAUSES[code] ?? message}`) : error;
}

/** Runs `work`, and turns a refusal by the system into a message. */
export async function touching<T>(verb: string, path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw explained(verb, path, error);
  }
}

export function touchingNow<T>(verb: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explained(verb, path, error);
  }
}

export function readText(path: string, limit: number = LIMITS.fileBytes): Promise<string> {
  return touching("read", path, async () => {
    enforce(`the size in bytes of ${path}`, (await stat(path)).size, limit);
    return decodeText(await readFile(path));
  });
}

/** Refuses a place that cannot be written, before any time is spent on what is to go there. */
export function requireWritable(path: string): Promise<void> {
  return touching("write", path, async () => {
    const existing = await stat(path).catch(() => undefined);
    if (existing?.isDirectory() || /[/\\]$/.test(path))
      throw new InputError(`cannot write ${path}: ${CAUSES.EISDIR}`);
    await access(existing ? path : `${dirname(path)}/`, constants.W_OK);
  });
}

async function fill(file: FileHandle, pieces: Iterable<string>, onChunk: () => void): Promise<void> {
  // Each chunk is written while the next is made.
  let written: Promise<void> | undefined;
  try {
    for (const chunk of chunked(pieces)) {
      await written;
      written = file.writeFile(chunk);
      onChunk();
    }
  } finally {
    await Promise.resolve(written).finally(() => file.close());
  }
}

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function draftOf(path: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 64)}.${process.pid}.part`);
}

/** Clears up after `writeWhole`, for a thread that was ended in the middle of it. */
export function discardDraft(path: string): void {
  rmSync(draftOf(path), { force: true });
}

/** Writes beside the file and then renames, so that a failure or an interrupt leaves any old file as it was. */
export function writeWhole(
  path: string,
  pieces: Iterable<string>,
  onChunk: () => void = () => {},
): Promise<void> {
  return touching("write", path, async () => {
    const existing = await stat(path).catch(() => undefined);
    // A pipe or a device, such as /dev/stdout, cannot be replaced.
    if (existing && !existing.isFile()) return fill(await open(path, "w"), pieces, onChunk);
    const target = existing ? await realpath(path) : path;
    const draft = draftOf(target);
    const discard = (): void => discardDraft(target);
    const stop = (signal: NodeJS.Signals): void => {
      discard();
      process.kill(process.pid, signal);
    };
    for (const signal of STOP_SIGNALS) process.once(signal, stop);
    try {
      await fill(await open(draft, "w"), pieces, onChunk);
      if (existing) await chmod(draft, existing.mode);
      await rename(draft, target);
    } finally {
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
      discard();
    }
  });
}

export async function isSameFile(a: string, b: string): Promise<boolean> {
  const [one, other] = await Promise.all([a, b].map((path) => stat(path).catch(() => undefined)));
  return one !== undefined && one.isFile() && one.dev === other?.dev && one.ino === other.ino;
}
