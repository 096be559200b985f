/** A job file or an earlier result, as the form holds it. */
import { readJob } from "../../commands/jobs/read.ts";
import { decodeText } from "../../core/encoding.ts";
import { InputError, within } from "../../core/errors.ts";
import { enforce, LIMITS } from "../../core/limits.ts";
import { draftOf } from "../catalogue.ts";
import type { Draft } from "../draft.ts";

export async function openJob(file: File): Promise<Draft> {
  enforce(`the size of ${file.name} in bytes`, file.size, LIMITS.fileBytes);
  const text = decodeText(new Uint8Array(await file.arrayBuffer()));
  const { command, options, settings, pooled } = await readJob(text, file.name);
  return within(file.name, () => {
    if (pooled || settings.over !== undefined)
      throw new InputError("it holds several runs, which only the command line makes");
    if ([options.rules ?? []].flat().some((source) => typeof source === "string" && !source.includes("\n")))
      throw new InputError(
        "a page cannot read its rules file: take that out, and paste the rules under More options",
      );
    return draftOf(command, options);
  });
}
