/** Hands out the files of the workbench, and nothing else. All computing happens in the browser. */
import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../core/errors.ts";

const HOST = "127.0.0.1";
const FOLDER = fileURLToPath(new URL("workbench", import.meta.url));

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

const HEADERS = {
  // The page carries a stricter policy itself, but a worker takes its own from here.
  "Content-Security-Policy": "default-src 'self' 'unsafe-eval' 'unsafe-inline'",
  "X-Content-Type-Options": "nosniff",
};

/** By their paths in an address. They are held, so that no request names a file, and an update breaks no open tab. */
async function pageFiles(): Promise<Map<string, Buffer>> {
  const names = await readdir(FOLDER, { recursive: true }).catch(() => new Array<string>());
  if (!names.includes("index.html"))
    throw new InputError("the workbench has not been built: run npm run build");
  const read = async (name: string): Promise<[string, Buffer]> => [
    `/${name.replaceAll(sep, "/")}`,
    await readFile(join(FOLDER, name)),
  ];
  return new Map(await Promise.all(names.filter((name) => extname(name) in TYPES).map(read)));
}

function serverOf(files: ReadonlyMap<string, Buffer>): Server {
  return createServer(({ method, url = "" }, response) => {
    const path = url.replace(/\?.*/s, "").replace(/^\/$/, "/index.html");
    const file = files.get(path);
    if (method !== "GET" && method !== "HEAD") response.writeHead(405, { Allow: "GET, HEAD" }).end();
    else if (!file) response.writeHead(404).end();
    else {
      // The name of an asset changes with its content.
      const caching = path.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache";
      response.writeHead(200, { ...HEADERS, "Content-Type": TYPES[extname(path)], "Cache-Control": caching });
      response.end(file);
    }
  });
}

/** Serves on the first of `ports` that can be had, and gives the address. */
export async function serve(ports: readonly number[]): Promise<string> {
  const server = serverOf(await pageFiles());
  let cause = "";
  for (const port of ports) {
    try {
      await once(server.listen(port, HOST), "listening");
      return `http://${HOST}:${(server.address() as AddressInfo).port}/`;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      cause =
        code === "EADDRINUSE"
          ? `port ${port} is in use`
          : `port ${port} cannot be opened (${code ?? message})`;
    }
  }
  throw new InputError(`${cause}: choose another with --port, or any free one with --port 0`);
}
