// The parts of the module that its core starts without. See "The site" in docs/development.md.

/* global fetchModule, scriptAddress */
/* exported fetchPartNow, fetchParts, setCore */

/** The addresses of the parts that have not joined the core yet, by their number. */
const missingParts = new Map("parts" in WASM ? WASM.parts?.entries() : []);

/** @type {WebAssembly.Exports | undefined} */
let core;

/** @param {WebAssembly.Exports} exports */
function setCore(exports) {
  core = exports;
}

/**
 * A part hands its functions to the core as it is instantiated.
 * @param {number} number
 * @param {WebAssembly.Module} module
 */
function join(number, module) {
  if (core && missingParts.has(number)) new WebAssembly.Instance(module, { core });
  missingParts.delete(number);
}

/**
 * Called by the core when it needs a part that has not come. WebAssembly cannot await, so this request blocks.
 * @param {number} number
 */
function fetchPartNow(number) {
  const path = missingParts.get(number) ?? "";
  const request = new XMLHttpRequest();
  request.open("GET", new URL(path, scriptAddress), false);
  // A request that blocks gives only text; this character set keeps each byte in one character.
  request.overrideMimeType("text/plain; charset=x-user-defined");
  request.send();
  if (request.status !== 200) throw new Error(`${path} was answered with status ${request.status}`);
  join(number, new WebAssembly.Module(Uint8Array.from(request.responseText, (byte) => byte.charCodeAt(0))));
}

/** @type {Promise<unknown> | undefined} */
let fetchingParts;

/** Fetches the missing parts in the background. One that fails is asked for again when it is needed. */
function fetchParts() {
  const waiting = core ? [...missingParts] : [];
  const fetchInTurn = async () => {
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      const [number, path] = next;
      if (!missingParts.has(number)) continue;
      join(number, await WebAssembly.compile(await (await fetchModule(path)).arrayBuffer()));
    }
  };
  // Few at a time, so that a blocking request finds a free connection.
  return (fetchingParts ??= Promise.allSettled(Array.from({ length: 3 }, fetchInTurn)));
}
