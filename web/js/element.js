// The <delta-hat> element: when it starts, and what it lets in from its host and out to it. Rust draws it.

/* global explain, fetchFile, isFileName, isFirstCopy, load, makeApi, parsed, siteAddress, standaloneScript */
/* global rescue, rescuePage, shared, textOf, upgradeBlocks */

// `all: initial` keeps out whatever the host's text has, apart from being hidden as a slide is.
const FRAME_STYLE = `
:host { display: block; min-width: 0; max-width: 100%; margin-block: 1em; break-inside: avoid; }
:host([hidden]) { display: none; }
.frame { all: initial; display: block; height: 100%; direction: ltr; visibility: inherit; pointer-events: inherit; }
.frame { container: embed / inline-size; contain-intrinsic-inline-size: 45em; }
.frame:empty { min-height: min(20em, 100dvh); }
:host(:is([op], [data-op])) .frame:empty { min-height: 36em; }
.frame > [role="alert"] { padding: 0.6em 0.9em; border-left: 3px solid #b02318; background: #fdf0ee; color: #1b1e25; font: 15px / 1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
.probe { position: absolute; background: color-mix(in srgb, currentcolor 100%, transparent); transition: color 1ms !important; }`;

/** @type {Set<DeltaHat>} */
const embeds = new Set();

/** @type {CSSStyleSheet | undefined} */
let sheet;

/** @type {Promise<{ bindings: Bindings, editor: string }> | undefined} */
let preparing;

/** What all embeds share: the module, one style sheet, and a page for "Open in editor". */
function prepare() {
  return (preparing ??= load().then(async (bindings) => {
    sheet?.replaceSync(bindings.style_sheet() + FRAME_STYLE);
    // The standalone script knows of no site, so it serves as its own.
    const page = async () => new Blob([bindings.blank_page(await standaloneScript())], { type: "text/html" });
    return { bindings, editor: siteAddress ?? URL.createObjectURL(await page()) };
  }));
}

/**
 * Keys that an embed uses must not also turn its host's slides or open its search. Escape hands them back.
 * @param {Event} event
 */
function keepKey(event) {
  const { target } = event;
  if (!(event instanceof KeyboardEvent && target instanceof HTMLElement) || event.key === "Tab") return;
  const isTaken = event.defaultPrevented || target.closest("dialog") !== null;
  if (event.key === "Escape" && !isTaken) target.blur();
  const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey;
  const isNeeded = target.matches("input, textarea, select") || ["Enter", " ", "Escape"].includes(event.key);
  if (isTaken || (isPlain && isNeeded)) event.stopPropagation();
}

class DeltaHat extends HTMLElement {
  #frame = document.createElement("div");
  /** Takes the colour of the host's text, and reports a change of it as the end of a transition. */
  #probe = document.createElement("span");
  #changes = new MutationObserver(() => this.#read());
  /** @type {IntersectionObserver[]} */
  #watches = [];
  #isNear = false;
  #isSeen = false;
  /** What the machine was last read from: `src` or the text, and `with`. */
  #given = "";
  /** @type {{ bindings: Bindings, editor: string, source: Uint8Array, second: string[] } | undefined} */
  #ready;
  /** @type {Embed | undefined} */
  #drawn;

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(FRAME_STYLE);
    root.adoptedStyleSheets = [sheet];
    root.append(this.#probe, this.#frame);
    this.#frame.className = "frame";
    this.#probe.className = "probe";
    this.#probe.addEventListener("transitionend", () => this.#draw());
    for (const name of ["keydown", "keypress", "keyup"]) root.addEventListener(name, keepKey);
    // After a click on the picture, the arrow keys step.
    root.addEventListener("click", () => {
      const player = root.querySelector(".player");
      if (player instanceof HTMLElement && !root.activeElement && !String(getSelection())) {
        player.focus({ preventScroll: true });
      }
    });
  }

  connectedCallback() {
    if (embeds.has(this)) return;
    embeds.add(this);
    this.#changes.observe(this, { attributes: true, characterData: true, childList: true, subtree: true });
    this.#watches = [
      this.#once({ rootMargin: "400px" }, () => this.start()),
      this.#once({ rootMargin: "-15% 0px" }, () => {
        this.#isSeen = true;
        this.start();
      }),
    ];
    this.#read();
  }

  disconnectedCallback() {
    // An element that is only moved keeps its step and its edits.
    queueMicrotask(() => {
      if (this.isConnected) return;
      embeds.delete(this);
      for (const observer of [this.#changes, ...this.#watches]) observer.disconnect();
      this.#forget("");
    });
  }

  /** Draws the machine without waiting for it to be scrolled near. */
  start() {
    this.#isNear = true;
    this.#draw();
  }

  /**
   * @param {IntersectionObserverInit} options
   * @param {() => void} then
   */
  #once(options, then) {
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      then();
    }, options);
    observer.observe(this);
    return observer;
  }

  /** @param {string} name */
  #setting(name) {
    return (this.getAttribute(name) ?? this.getAttribute(`data-${name}`) ?? "").trim();
  }

  /** @param {string} given */
  #forget(given) {
    this.#drawn?.close();
    this.#drawn = this.#ready = undefined;
    this.#given = given;
    // Yew clears its own frame, later; what comes next gets a fresh one.
    const frame = document.createElement("div");
    frame.className = "frame";
    this.#frame.replaceWith(frame);
    this.#frame = frame;
  }

  /** Fetches what the element names even while it is far away, since printing cannot wait for that. */
  async #read() {
    await parsed;
    const [src, second] = [this.#setting("src"), this.#setting("with")];
    const written = src ? "" : textOf(this);
    // These views need no machine, so the element may be empty.
    const text = !written.trim() && /^(strings|pumping|hierarchy)$/.test(this.#setting("op")) ? "dfa" : written;
    const given = JSON.stringify([src, text, isFileName(second) && second]);
    if (given === this.#given || !this.isConnected) return this.#draw();
    this.#forget(given);
    const frame = this.#frame;
    try {
      if (!src && !text.trim()) throw new Error("This embed is empty. Put a machine inside it, or name one with src.");
      const [shared, source, file] = await Promise.all([
        prepare().catch((error) => Promise.reject(new Error(explain(error)))),
        src ? fetchFile(src) : new TextEncoder().encode(text),
        isFileName(second) ? fetchFile(second) : null,
      ]);
      if (frame !== this.#frame) return;
      this.#ready = { ...shared, source, second: file ? ["with", new TextDecoder().decode(file)] : [] };
      this.#draw();
    } catch (error) {
      const alert = frame.appendChild(document.createElement("p"));
      alert.setAttribute("role", "alert");
      alert.textContent = error instanceof Error ? error.message : String(error);
    }
  }

  #draw() {
    if (!this.#ready || !this.#isNear) return;
    const { bindings, source, second } = this.#ready;
    const attributes = [...this.attributes].flatMap(({ name, value }) => [name, value]).concat(second);
    const named = this.#setting("editor").split("#")[0] ?? "";
    const editor = /^(https?:\/\/|[./])/.test(named) ? named : this.#ready.editor;
    // Light text means a dark page, however the host's own theme is switched.
    const [red = 0, green = 0, blue = 0] = getComputedStyle(this.#probe).backgroundColor.match(/[\d.]+(e-\d+)?/g)?.map(Number) ?? [];
    if (shared.failure) return this.#rescue(new TextDecoder().decode(source), editor);
    this.#drawn ??= new bindings.Embed(this.#frame, source, attributes, editor);
    this.#drawn.update(attributes, editor, 0.3 * red + 0.59 * green + 0.11 * blue > 0.55, this.#isSeen);
  }

  /**
   * All embeds run in one module, so they fail together. What each has drawn stays, as a still picture.
   * @param {string} source
   * @param {string} editor
   */
  #rescue(source, editor) {
    const frame = this.#frame;
    if (frame.inert) return;
    this.shadowRoot?.querySelector(".deltahat-rescue")?.remove();
    frame.before(rescue(frame, source, frame.querySelector("a.open")?.getAttribute("href") ?? editor));
    for (const dialog of frame.querySelectorAll("dialog")) dialog.close();
    frame.inert = true;
  }
}

if (isFirstCopy) {
  Reflect.set(globalThis, "deltahat", makeApi(load, siteAddress ?? ""));
  customElements.define("delta-hat", DeltaHat);
  shared.onFailure = () => {
    embeds.forEach((embed) => embed.start());
    rescuePage();
  };
  addEventListener("beforeprint", () => embeds.forEach((embed) => embed.start()));
  parsed.then(() => {
    upgradeBlocks();
    if (document.getElementById("deltahat-page")) return;
    // Slide tools and single-page sites add their code blocks later.
    new MutationObserver(upgradeBlocks).observe(document.documentElement, { childList: true, subtree: true });
  });
}
