// What happens when the module fails: it is never entered again, and the user gets their work back.

/* global shared */
/* exported guarded, rescue, rescuePage */

/** The exports through which the page draws. A failure in any other leaves what is drawn sound. */
const DRAWING_EXPORTS = /^(mount_page|embed_)|closure|func_elem/;

/**
 * Called by the glue. An exception that leaves the module has skipped its clean-up, be it a panic, a trap or
 * a part that could not be fetched. It is caught here because browsers hide errors of other origins' scripts.
 * @param {WebAssembly.Exports} exports
 */
function guarded(exports) {
  const guard = (/** @type {Function} */ call) => (/** @type {unknown[]} */ ...values) => {
    try {
      if (!shared.failure) return call(...values);
    } catch (error) {
      console.error("Deltahat has stopped:", error);
      shared.failure ??= { error };
      queueMicrotask(() => shared.onFailure?.());
    }
    // The glue may look into the result for an error.
    return [];
  };
  const entries = Object.entries(exports).map(([name, value]) => [
    name,
    typeof value === "function" && DRAWING_EXPORTS.test(name) ? guard(value) : value,
  ]);
  return Object.fromEntries(entries);
}

/**
 * The message that the module has failed, with the work that was drawn in `drawn`.
 * @param {HTMLElement} drawn
 * @param {string} given The text that it was opened on, in case nothing has been drawn.
 * @param {string} link The address of the whole page, with the machine if a link to it is known.
 */
function rescue(drawn, given, link) {
  const panel = document.createElement("div");
  panel.className = "deltahat-rescue";
  panel.style.cssText =
    "all:initial;display:grid;gap:.8em;max-width:44em;margin:1em auto;padding:1em;border-left:3px solid #b02318;" +
    "background:#fdf0ee;color:#1b1e25;color-scheme:light;font:16px/1.45 system-ui,sans-serif;overflow-wrap:anywhere";
  /**
   * @template {"a" | "div" | "label" | "textarea"} Tag
   * @param {Tag} tag
   * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
   * @param {HTMLElement} parent
   */
  const add = (tag, properties, parent = panel) => {
    const element = parent.appendChild(document.createElement(tag));
    Object.assign(element, properties);
    return element;
  };
  const addText = (/** @type {string} */ name, /** @type {string} */ value) => {
    const box = add("textarea", { value, readOnly: true, rows: 8 }, add("label", { textContent: name }));
    box.style.cssText = "display:block;box-sizing:border-box;width:100%;font:14px/1.4 monospace";
  };

  const error = shared.failure?.error;
  const cause = error instanceof Error && !(error instanceof WebAssembly.RuntimeError) ? ` (${error.message})` : "";
  const sentence = `Deltahat ran into an error and has stopped${cause}. Keep your work, then reload the page.`;
  add("div", { role: "alert", textContent: sentence });

  const text = drawn.querySelector(".keepsake")?.getAttribute("data-text") ?? given;
  if (text) addText("Your machine as text", text);
  // The last keys or paste may be the very thing that the module failed on.
  const typed = drawn.querySelector("textarea:focus");
  if (typed instanceof HTMLTextAreaElement && !text.includes(typed.value)) addText("What you were typing", typed.value);

  const links = add("div", {});
  links.style.cssText = "display:flex;flex-wrap:wrap;gap:.4em 1.5em";
  const file = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  if (text) add("a", { href: file, download: "machine.dh", textContent: "Download the text" }, links);
  const [page, fragment] = link.split("#");
  if (fragment) add("a", { href: link, target: "_blank", textContent: "Open it in a new tab" }, links);
  // The page opens on the last saved machine, which may fail again.
  add("a", { href: `${page}#text=dfa`, target: "_blank", textContent: "Open an empty page" }, links);
  return panel;
}

/** Puts that message in place of the whole page, unless the page is the bare view, whose embed sees to it. */
function rescuePage() {
  const page = document.getElementById("deltahat-page");
  if (!page || page.querySelector("delta-hat")) return;
  const [main, heading] = [document.createElement("main"), document.createElement("h1")];
  heading.textContent = "Deltahat";
  heading.style.cssText = "margin-top:10vh;font:600 1.5rem system-ui,sans-serif;text-align:center";
  main.append(heading, rescue(page, "", location.href));
  page.replaceChildren(main);
}
