import * as z from "zod";
import { readOptions } from "../commands/input.ts";
import { described, integer } from "../commands/options.ts";
import type { Tool } from "./tool.ts";

const USUAL_PORT = 8137;
const ANY_PORT = 0;

const options = z.strictObject({
  port: described(
    integer(0, 65_535).optional(),
    "N",
    `the port on 127.0.0.1, where 0 is any free one; by default ${USUAL_PORT} if that is free`,
  ),
});

export const workbench: Tool = {
  name: "workbench",
  summary: "serve a page on which every command runs in the browser",
  examples: [["--port 8080", "then open http://127.0.0.1:8080/"]],
  options,
  async start(given) {
    const { port } = readOptions(options, given);
    const { serve } = await import("./serve.ts");
    const address = await serve(port === undefined ? [USUAL_PORT, ANY_PORT] : [port]);
    console.log(`The workbench is at ${address}\nPress Ctrl-C to stop serving it.`);
  },
};
