/** A file's text, compiled into the package. */
declare module "*?raw" {
  const text: string;
  export default text;
}

/** A file as a data URL, compiled into the package. */
declare module "*?inline" {
  const url: string;
  export default url;
}

/** A file of WebAssembly text, assembled when the package is built. */
declare module "*?bytes" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
