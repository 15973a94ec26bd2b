// The end of deltahat.mjs: the API as an ES module, for Node.js, bundlers and `<script type="module">`.

/* global makeApi, process */

/** @type {Promise<Bindings> | undefined} */
let loading;

async function start() {
  const address = new URL("deltahat.wasm", import.meta.url);
  if (address.protocol === "file:") {
    await wasm_bindgen({ module_or_path: process.getBuiltinModule("node:fs").readFileSync(address) });
  } else {
    const response = await fetch(address);
    if (!response.ok) throw new Error(`deltahat.wasm was answered with status ${response.status}`);
    await wasm_bindgen({ module_or_path: await response.arrayBuffer() });
  }
  return wasm_bindgen;
}

export const { parse, run, apply, equivalent, convert, toSvg, toLink } = makeApi(() => (loading ??= start()), "");
