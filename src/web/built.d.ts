/** What vite.config.js gives the page when it is built. */
declare module "workbench:forms" {
  const forms: readonly import("./catalogue.ts").Form[];
  export default forms;
}

declare module "workbench:worker" {
  const url: string;
  export default url;
}

declare module "*.css";
