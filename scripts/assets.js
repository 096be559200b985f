/** Compiles files into the package: ?raw as text, ?inline as a font's data URL, and ?bytes from WebAssembly text. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { relative, sep } from "node:path";
import { compile } from "watr";

const base64 = (bytes) => JSON.stringify(Buffer.from(bytes).toString("base64"));

/** Writes out each (@repeat N ...) N times. In copy i, # stands for i, and #16 for 16 i. */
function unrolled(text) {
  const head = /\(@repeat (\d+)/.exec(text);
  if (!head) return text;
  const start = head.index + head[0].length;
  let end = start;
  for (let depth = 1; depth > 0; end++) depth += { "(": 1, ")": -1 }[text[end]] ?? 0;
  const copy = (_, i) => text.slice(start, end - 1).replace(/#(\d*)/g, (_, step) => i * (step || 1));
  return (
    text.slice(0, head.index) + Array.from({ length: head[1] }, copy).join("") + unrolled(text.slice(end))
  );
}

const assembled = (file) => compile(unrolled(file.toString().replace(/;;.*/g, "")));

const EXPRESSIONS = {
  raw: (file) => JSON.stringify(file.toString()),
  inline: (file) => `"data:font/woff2;base64," + ${base64(file)}`,
  bytes: (file) => `Uint8Array.from(atob(${base64(assembled(file))}), (c) => c.charCodeAt(0))`,
};

export const ASSET = /\?(raw|inline|bytes)$/;

/** A plugin for the build and for the tests alike. */
export const assets = {
  name: "assets",
  enforce: "pre",
  resolveId: {
    filter: { id: ASSET },
    handler(id, importer) {
      const path = createRequire(importer).resolve(id.replace(ASSET, ""));
      // With slashes in it, the test runner would take a path through node_modules for a package.
      return `\0asset/${relative(".", path).replaceAll(sep, ":")}.${ASSET.exec(id)[1]}.js`;
    },
  },
  load: {
    filter: { id: /^.asset\// },
    handler(id) {
      const [, path, kind] = /^.asset\/(.*)\.(\w+)\.js$/.exec(id);
      return `export default ${EXPRESSIONS[kind](readFileSync(path.replaceAll(":", sep)))};`;
    },
  },
};
