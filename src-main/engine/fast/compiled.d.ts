/** assembly/ as a WebAssembly module, in base 64. scripts/build-loops.js writes it. */
declare const compiled: string;
export default compiled;
