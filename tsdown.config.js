import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { relative } from "node:path";
import { defineConfig } from "tsdown";

const QUERY = /\?(raw|inline)$/;

/** Vite's ?raw and ?inline imports, which the tests get from Vite itself. */
const assets = {
  name: "assets",
  resolveId: {
    filter: { id: QUERY },
    handler(id, importer) {
      const path = createRequire(importer).resolve(id.replace(QUERY, ""));
      return `\0${relative(".", path)}${QUERY.exec(id)[0]}.js`;
    },
  },
  load: {
    filter: { id: /\?(raw|inline)\.js$/ },
    handler(id) {
      const [, path, query] = /^\0(.*)\?(\w+)\.js$/.exec(id);
      const bytes = readFileSync(path);
      const value = query === "raw" ? bytes.toString() : `data:font/woff2;base64,${bytes.toString("base64")}`;
      return `export default ${JSON.stringify(value)};`;
    },
  },
};

export default defineConfig({
  entry: { index: "src/index.ts", cli: "src/cli/main.ts", worker: "src/cli/worker.ts" },
  platform: "node",
  fixedExtension: false,
  dts: true,
  inputOptions: { checks: { pluginTimings: false } },
  plugins: [assets],
  // Loading these file by file would take longer than most jobs do, so the parts that we use are bundled.
  deps: {
    alwaysBundle: [/^(mathjs|zod|commander|big\.js)(\/|$)/, QUERY],
    onlyBundle: false,
    dts: { neverBundle: ["zod"] },
  },
});
