/** Installs and builds whatever is missing or out of date, so that a fresh clone needs only Node. */
import { execSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/** When `path`, or the newest thing under it, last changed; 0 if it is not there. */
function changed(path) {
  if (!existsSync(path)) return 0;
  const inside = statSync(path).isDirectory() ? readdirSync(path, { recursive: true }) : [];
  return Math.max(...["", ...inside].map((name) => statSync(join(path, name)).mtimeMs));
}

function run(command) {
  execSync(command, { stdio: ["ignore", 2, 2] });
}

const INSTALLED = "node_modules/.package-lock.json";
const SOURCES = ["src", "rules", "package.json", "tsdown.config.js", "scripts/assets.js", INSTALLED];
const PAGE_SOURCES = ["jobs", "vite.config.js", "scripts/workbench-forms.js"];
/** npm writes its two lock files a moment apart, in either order. */
const SLACK_MS = 5000;

if (changed(INSTALLED) + SLACK_MS < changed("package-lock.json") || !existsSync("node_modules/tsdown")) {
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
}
if (changed("dist/cli.js") < Math.max(...SOURCES.map(changed)))
  run("npm exec --no -- tsdown --log-level error");
if (changed("dist/workbench/index.html") < Math.max(...[...SOURCES, ...PAGE_SOURCES].map(changed)))
  run("npm exec --no -- vite build --logLevel error");
