// What `cargo xtask build` puts in scope before the scripts of this folder.

/** An embedded machine that is drawn. Attributes are names and values in turn. */
interface Embed {
  update(attributes: string[], editor: string, isDark: boolean, isSeen: boolean): void;
  close(): void;
}

/** Starts the module, which makes its exports callable. */
interface Bindings {
  (options: { module_or_path: Response | BufferSource }): Promise<WebAssembly.Exports>;
  mount_page(element: Element, link: string, standaloneScript: () => Promise<string>): void;
  Embed: new (element: Element, source: Uint8Array, attributes: string[], editor: string) => Embed;
  style_sheet(): string;
  is_embed(fragment: string): boolean;
  blank_page(script: string): string;
  job_work(machine: string, view: string, onProgress: (states: number) => void): string[];
  api_run(machine: string, word: string): import("../static/deltahat.d.ts").Outcome;
  api_apply(name: string, machine: string, options: string[]): string;
  api_equivalent(first: string, second: string): import("../static/deltahat.d.ts").Comparison;
  api_convert(machine: string, format: string, base: string, options: string[]): string;
}

/** wasm-bindgen's glue. */
declare const wasm_bindgen: Bindings;

/** The function that makes `wasm_bindgen`, given `guarded` and `fetchPartNow`. A worker is sent its text. */
declare function glue(): Bindings;

/** The module: its address and, in a release, those of its core and parts; or itself, gzipped and in Base64. */
declare const WASM: { path: string; core?: string; parts?: string[] } | { packed: string };

/** The function that the whole script is the body of. Its parameter is `WASM`. */
declare function bundle(): void;

/** Of Node.js, where the ES module may run. */
declare var process: { getBuiltinModule(name: "node:fs"): { readFileSync(file: URL): BufferSource } };
