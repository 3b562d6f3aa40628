// Packaging writes wasm.js: the library in base64, so that no runtime or bundler has a file to find.
export const WASM: string;
