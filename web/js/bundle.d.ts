// What `cargo xtask build` puts in scope before loader.js.

/** Starts the module, which makes its exports callable. */
interface Bindings {
  (options: { module_or_path: Response | BufferSource }): Promise<unknown>;
  mount_page(element: Element): void;
}

/** wasm-bindgen's glue. */
declare const wasm_bindgen: Bindings;

/** The module: its address relative to this script, or itself, gzipped and in Base64. */
declare const WASM: { path: string } | { packed: string };
