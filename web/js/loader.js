// Starts the WebAssembly module and hands it the page. The build wraps this file in one function with the
// names of bundle.d.ts, so nothing here is global.

const STARTED = Symbol.for("deltahat.started");

// `currentScript` is only set while the script first runs.
const script = document.currentScript;
const scriptAddress = (script instanceof HTMLScriptElement && script.src) || document.baseURI;

/** @returns {Promise<Response | ArrayBuffer>} */
async function readModule() {
  if ("path" in WASM) {
    const response = await fetch(new URL(WASM.path, scriptAddress));
    if (!response.ok) throw new Error(`${WASM.path} was answered with status ${response.status}`);
    // Browsers compile during the download only when the host names the right type.
    return response.headers.get("Content-Type") === "application/wasm" ? response : response.arrayBuffer();
  }
  const gzipped = Uint8Array.from(atob(WASM.packed), (character) => character.charCodeAt(0));
  return new Response(new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/**
 * The element that the page is drawn in, if this document has one.
 * @returns {Promise<HTMLElement | null>}
 */
async function findPage() {
  if (document.readyState === "loading") {
    await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve, { once: true }));
  }
  return document.getElementById("deltahat-page");
}

/** @param {unknown} error */
function explain(error) {
  if (typeof WebAssembly === "undefined") {
    return "Deltahat needs WebAssembly, which this browser lacks or has turned off.";
  }
  if ("path" in WASM && scriptAddress.startsWith("file:")) {
    return "A page opened from disk cannot load deltahat.wasm. Put this folder on a web server, or use deltahat.standalone.js in place of deltahat.js.";
  }
  return `Deltahat could not start (${error instanceof Error ? error.message : error}). Check your connection and reload the page.`;
}

/** @param {unknown} error */
async function showFailure(error) {
  console.error("Deltahat could not start:", error);
  const notice = document.createElement("p");
  notice.className = "deltahat-notice";
  notice.setAttribute("role", "alert");
  notice.textContent = explain(error);
  (await findPage())?.replaceChildren(notice);
}

async function start() {
  await wasm_bindgen({ module_or_path: await readModule() });
  const page = await findPage();
  if (page) {
    page.replaceChildren();
    wasm_bindgen.mount_page(page);
  }
}

// A page may well include the script once for each embedded machine.
if (!(STARTED in globalThis)) {
  Reflect.set(globalThis, STARTED, true);
  start().catch(showFailure);
}
