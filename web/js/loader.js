// Starts the WebAssembly module and hands it the page. The build wraps the scripts of this folder in one
// function with the names of bundle.d.ts, so nothing here is global.

/* global bundle, fetchParts, setCore */
/* exported explain, fetchModule, isFirstCopy, load, parsed, scriptAddress, shared, siteAddress */
/* exported standaloneScript, unpack */

// `currentScript` is only set while the script first runs.
const script = document.currentScript;
const scriptAddress = (script instanceof HTMLScriptElement && script.src) || document.baseURI;

/** The address of the whole page, which lies beside deltahat.js. The standalone script may lie anywhere. */
const siteAddress =
  "path" in WASM ? new URL(scriptAddress.startsWith("file:") ? "index.html" : ".", scriptAddress).href : null;

/**
 * What all copies of the script share. A page may well include it once for each embedded machine, and the
 * first copy does the work.
 * @type {{
 *   standalone?: { packed: string, start: () => Promise<Bindings> },
 *   failure?: { error: unknown },
 *   onFailure?: () => void,
 * }}
 */
const shared = Reflect.get(globalThis, Symbol.for("deltahat")) ?? {};
const isFirstCopy = !(Symbol.for("deltahat") in globalThis);
Reflect.set(globalThis, Symbol.for("deltahat"), shared);
if ("packed" in WASM) shared.standalone ??= { packed: WASM.packed, start: startPacked.bind(null, WASM.packed) };

/** @type {Promise<void>} */
const parsed = new Promise((resolve) => {
  if (document.readyState !== "loading") resolve();
  else document.addEventListener("DOMContentLoaded", () => resolve(), { once: true });
});

/** @param {string} packed */
function unpack(packed) {
  const binary = atob(packed);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

/** @param {string} packed */
async function startPacked(packed) {
  await wasm_bindgen({ module_or_path: await unpack(packed).arrayBuffer() });
  return wasm_bindgen;
}

/** @param {string} path */
async function fetchModule(path) {
  if (scriptAddress.startsWith("file:")) throw new Error("a page opened from disk needs deltahat.standalone.js");
  const response = await fetch(new URL(path, scriptAddress));
  if (!response.ok) throw new Error(`${path} was answered with status ${response.status}`);
  return response;
}

function isKept() {
  try {
    return Boolean(navigator.serviceWorker?.controller);
  } catch {
    // A sandboxed frame may not even ask.
    return false;
  }
}

/** @returns {Promise<Bindings>} */
async function startModule() {
  if ("packed" in WASM) return startPacked(WASM.packed);
  try {
    // Fetching a part may block, which only our own page is made to risk.
    const isOurs = document.getElementById("deltahat-page") !== null;
    // A blocking request passes the service worker by, and would fail offline. The worker has the whole module.
    const isSplit = WASM.core !== undefined && isOurs && !isKept();
    const response = await fetchModule(isSplit ? String(WASM.core) : WASM.path);
    // Browsers compile during the download only when the host names the right type.
    const isNamed = response.headers.get("Content-Type") === "application/wasm";
    const exports = await wasm_bindgen({ module_or_path: isNamed ? response : await response.arrayBuffer() });
    if (isSplit) setCore(exports);
    return wasm_bindgen;
  } catch (error) {
    // A script needs no CORS header, loads from disk, and brings the glue that fits its own module.
    if (!shared.standalone && typeof WebAssembly !== "undefined") {
      const fallback = document.createElement("script");
      fallback.src = new URL(WASM.path.replace(".wasm", ".standalone.js"), scriptAddress).href;
      fallback.nonce = script?.nonce ?? "";
      await new Promise((resolve) => {
        fallback.onload = fallback.onerror = resolve;
        document.head.append(fallback);
      });
    }
    if (!shared.standalone) throw error;
    return shared.standalone.start();
  }
}

/** @type {Promise<Bindings> | undefined} */
let loading;

/** The module's exports. It is downloaded once, when it is first needed. */
function load() {
  return (loading ??= startModule());
}

/** The text of deltahat.standalone.js. It is made from what is loaded already, so that it works offline. */
async function standaloneScript() {
  let packed = shared.standalone?.packed;
  if (packed === undefined && "path" in WASM) {
    const module = await (await fetchModule(WASM.path)).blob();
    const reader = new FileReader();
    reader.readAsDataURL(await new Response(module.stream().pipeThrough(new CompressionStream("gzip"))).blob());
    await new Promise((resolve) => (reader.onloadend = resolve));
    packed = String(reader.result).split(",")[1];
  }
  return `/*! Deltahat, MIT OR Apache-2.0 */\n(${bundle})({ packed: "${packed}" });\n`;
}

/** @param {unknown} error */
function explain(error) {
  if (typeof WebAssembly === "undefined") {
    return "Deltahat needs WebAssembly, which this browser lacks or has turned off.";
  }
  return `Deltahat could not start (${error instanceof Error ? error.message : error}). Check your connection and reload the page.`;
}

/**
 * Fills the window with an embed of the link, for an iframe.
 * @param {HTMLElement} page
 * @param {string} link
 */
function showBare(page, link) {
  const main = page.appendChild(document.createElement("main"));
  const heading = main.appendChild(document.createElement("h1"));
  const embed = main.appendChild(document.createElement("delta-hat"));
  heading.textContent = "Deltahat";
  heading.style.cssText = "position:absolute;top:0;margin:0;clip-path:inset(50%)";
  embed.setAttribute("src", `#${link}`);
  embed.style.cssText = "height:100dvh;margin:0";
}

/** @param {HTMLElement} page */
async function startPage(page) {
  const { is_embed, mount_page } = await load();
  const link = () => location.hash.slice(1) || (page.dataset.link ?? "");
  const isBare = is_embed(link());
  addEventListener("hashchange", (event) => {
    if (isBare || is_embed(new URL(event.newURL).hash)) location.reload();
  });
  page.replaceChildren();
  if (isBare) {
    addEventListener("focusin", fetchParts, { once: true });
    return showBare(page, link());
  }
  mount_page(page, page.dataset.link ?? "", standaloneScript);
  // The first diagram has the network to itself, unless the user is quicker.
  await new Promise((resolve) => {
    setTimeout(resolve, 1000);
    for (const name of ["pointerdown", "keydown"]) addEventListener(name, resolve, { once: true });
  });
  await fetchParts();
  // Only the site's own index.html names a worker. Without one, the page merely does not work offline.
  const worker = script?.dataset.worker;
  if (worker && window === window.top && location.protocol !== "file:") {
    navigator.serviceWorker?.register(worker).catch(() => {});
  }
}

if (isFirstCopy) {
  // The download need not wait for the rest of the document.
  if (document.getElementById("deltahat-page")) load().catch(() => {});
  parsed.then(() => {
    const page = document.getElementById("deltahat-page");
    if (!page) return;
    startPage(page).catch((error) => {
      console.error("Deltahat could not start:", error);
      const notice = document.createElement("p");
      notice.className = "deltahat-notice";
      notice.setAttribute("role", "alert");
      notice.textContent = explain(error);
      page.replaceChildren(notice);
    });
  });
}
