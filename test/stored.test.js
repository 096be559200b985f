/** Files that users stored with a release open whole in every later one. Those under data/stored are never made anew. */
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { merge, run, sweep } from "../dist/index.js";
import { ROOT, scratch } from "./support/program.js";

const STORED = join(ROOT, "test/data/stored");

describe.each(readdirSync(STORED))("the files of %s", (release) => {
  const original = (name) => join(STORED, release, name);
  const ending = (suffix) => readdirSync(original("")).filter((name) => name.endsWith(suffix));
  const resultIn = (name) => ({
    ...JSON.parse(readFileSync(original(name), "utf8")),
    version: expect.any(String),
  });
  const copy = () => {
    const folder = scratch();
    cpSync(original(""), folder, { recursive: true });
    return folder;
  };

  test.each(ending(".checkpoint"))("%s is all used, and gives the stored result", async (name) => {
    const [checkpoint, result] = [join(copy(), name), name.replace(/checkpoint$/, "json")];
    expect(await run(original(result), { checkpoint })).toMatchObject(resultIn(result));
    expect(readFileSync(checkpoint, "utf8")).toBe(readFileSync(original(name), "utf8"));
  });

  test.each(["amplitude.json", "chain.json", "patches.json"])("the samples of %s pool", async (name) =>
    expect(await merge([original(name)])).toMatchObject(resultIn(name)),
  );

  test("a job with its rules finds the points of its sweep", async () => {
    const folder = copy();
    expect((await sweep(join(folder, "job.yaml"))).runs).toMatchObject(resultIn("job.json").runs);
    expect(readdirSync(join(folder, "points"))).toEqual(readdirSync(original("points")));
  });
});
