// Long work, in a worker that runs a second copy of the module. See "Long work" in docs/architecture.md.

/* global fetchModule, glue, unpack */
/* exported startJob */

/**
 * All that the worker runs besides the glue. It is sent as text, so it can use no other name from here.
 * @param {Bindings} bindings
 */
function serveJob(bindings) {
  onmessage = async ({ data: { module, machine, view } }) => {
    try {
      await bindings({ module_or_path: await module.arrayBuffer() });
    } catch {
      return postMessage([]);
    }
    try {
      postMessage(bindings.job_work(machine, view, (states) => postMessage(states)));
    } catch {
      postMessage(["The work on its result failed, perhaps for lack of memory."]);
    }
  };
}

/** @type {{ module: Blob, script: string } | undefined} */
let workerKit;

/** The script is a blob, since a worker cannot come from another origin or from disk. */
async function prepareWorker() {
  const module = await ("packed" in WASM ? unpack(WASM.packed) : await fetchModule(WASM.path)).blob();
  const source = `"use strict"; (${serveJob})((${glue})((exports) => exports, () => {}));`;
  return { module, script: URL.createObjectURL(new Blob([source], { type: "text/javascript" })) };
}

/**
 * Called by the module. Gives the function that stops the work, after which neither listener is called.
 * @param {string} machine
 * @param {string} view
 * @param {(states: number) => void} onProgress
 * @param {(answer: string[]) => void} onEnd Gets an empty answer if no worker can run here.
 */
function startJob(machine, view, onProgress, onEnd) {
  /** @type {Worker | undefined} */
  let worker;
  let isOver = false;
  const stop = () => {
    isOver = true;
    worker?.terminate();
  };
  const hear = (/** @type {number | string[]} */ message) => {
    if (isOver) return;
    if (typeof message === "number") return onProgress(message);
    stop();
    onEnd(message);
  };
  (async () => {
    const { module, script } = await (workerKit ?? prepareWorker().then((kit) => (workerKit = kit)));
    if (isOver) return;
    worker = new Worker(script);
    worker.onmessage = ({ data }) => hear(data);
    worker.onerror = () => hear([]);
    worker.postMessage({ module, machine, view });
  })().catch(() => hear([]));
  return stop;
}
