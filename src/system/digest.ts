import { createHash } from "node:crypto";

export const DIGEST_LENGTH = 24;

/** A checksum or a name for some content: the first 96 bits of its SHA-256. */
export function digestOf(...parts: readonly (string | Uint8Array)[]): string {
  return parts
    .reduce((hash, part) => hash.update(part), createHash("sha256"))
    .digest("hex")
    .slice(0, DIGEST_LENGTH);
}
