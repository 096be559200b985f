/** Text that comes in many small pieces. */
import { InputError } from "../core/errors.ts";
import { grouped, LIMITS } from "../core/limits.ts";

const CHUNK_LENGTH = 1 << 16;

/** The same text in pieces of a size worth writing. */
export function* chunked(pieces: Iterable<string>): Generator<string> {
  let [batch, length]: [string[], number] = [[], 0];
  for (const piece of pieces) {
    batch.push(piece);
    length += piece.length;
    if (length < CHUNK_LENGTH) continue;
    yield batch.join("");
    [batch, length] = [[], 0];
  }
  if (length > 0) yield batch.join("");
}

/** A function that joins pieces of text, and refuses to go on once it has joined more than is safe to hold. */
export function joiner(): (pieces: Iterable<string>) => string {
  let length = 0;
  return (pieces) =>
    Array.from(chunked(pieces), (chunk) => {
      length += chunk.length;
      if (length <= LIMITS.resultLength) return chunk;
      const limit = grouped(LIMITS.resultLength);
      throw new InputError(
        `the result is past the library's limit of ${limit} characters: write it with the command line`,
      );
    }).join("");
}
