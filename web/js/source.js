// Finding machines in someone else's page: an element's text, a file, and Markdown's fenced code blocks.

/* exported fetchFile, isFileName, textOf, upgradeBlocks */

/** The ways in which Markdown tools mark a block's language: on its `code`, its `pre` or a wrapper. */
const MARKED =
  ".language-deltahat, .lang-deltahat, .highlight-deltahat, :is(pre, code):is(.deltahat, [lang=deltahat]), " +
  "[data-lang=deltahat], [data-language=deltahat]";

/** Fences lose their attributes in most tools, so a comment can give them: `// embed: op=subset autoplay`. */
const EMBED_COMMENT = /^\s*\/\/\s*embed:(.*)\n?/i;

/**
 * The text that the author wrote, although an editor or the HTML parser may have made elements of it.
 * @param {Node} node
 * @returns {string}
 */
function writtenText(node) {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element)) return "";
  if (node.localName === "br") return "\n";
  const inside = Array.from(node.childNodes, writtenText).join("");
  // A variable of a grammar, such as <noun phrase>.
  if (node instanceof HTMLUnknownElement) return `<${[node.localName, ...node.getAttributeNames()].join(" ")}>${inside}`;
  return node.matches("p, div") && !inside.endsWith("\n") ? `${inside}\n` : inside;
}

/**
 * The machine inside `element`, without the blank lines and the indentation that belong to the HTML.
 * @param {Element} element
 */
function textOf(element) {
  const text = writtenText(element).replace(/^\s*\n/, "").replace(/\n\s*$/, "\n");
  const indent = text.match(/^ *(?=\S)/gm)?.reduce((least, { length }) => Math.min(least, length), Infinity);
  return indent ? text.replace(new RegExp(`^ {${indent}}`, "gm"), "") : text;
}

/**
 * Whether a second operand names a file, rather than being a machine, a link or an expression.
 * @param {string} value
 */
function isFileName(value) {
  return /^[^\n#]+\.(dh|jff|json|dot|gv|csv|tsv|txt)$/i.test(value);
}

/**
 * The content of a file, or the link itself if `address` is a link that holds a machine.
 * @param {string} address
 */
async function fetchFile(address) {
  if (/(^|[#&])(v\d+|text)=/.test(address.replace(/\?[^#]*/, "")) || address.startsWith("#")) {
    return new TextEncoder().encode(address);
  }
  if (new URL(address, document.baseURI).protocol === "file:") {
    throw new Error(`A page opened from disk cannot read ${address}. Put the machine inside the element.`);
  }
  const response = await fetch(address).catch(() => null);
  if (response?.ok) return new Uint8Array(await response.arrayBuffer());
  const cause = response ? `it was answered with status ${response.status}` : "its host is out of reach or does not share it";
  throw new Error(`Could not load ${address}: ${cause}.`);
}

/** Replaces each code block of the language `deltahat` by an embed. */
function upgradeBlocks() {
  for (const marked of document.querySelectorAll(MARKED)) {
    // With line numbers, the code is in the last `pre` of a table.
    const pre = marked.closest("pre, marp-pre") ?? [...marked.querySelectorAll("pre")].at(-1);
    if (!pre?.isConnected || pre.closest("delta-hat") || (pre instanceof HTMLElement && pre.isContentEditable)) continue;
    let block = pre.contains(marked) ? pre : marked;
    // Highlighters wrap a block in boxes of their own colour.
    while (block.parentElement?.matches("div.highlight, div.sourceCode, figure.highlight")) block = block.parentElement;

    const embed = document.createElement("delta-hat");
    const text = textOf(pre.querySelector("code") ?? pre);
    // Every name goes under `data-`, so that text in a block can never become a handler or a style.
    for (const holder of new Set([block, pre, marked])) {
      for (const { name, value } of holder.attributes) {
        if (/^(id|data-[a-z-]+)$/.test(name)) embed.setAttribute(name, value);
      }
    }
    const settings = EMBED_COMMENT.exec(text)?.[1] ?? "";
    for (const [, name, ...values] of settings.matchAll(/([a-z][a-z-]*)(?:=(?:"([^"]*)"|'([^']*)'|(\S*)))?/g)) {
      embed.setAttribute(`data-${name}`, values.join(""));
    }
    embed.textContent = text.replace(EMBED_COMMENT, "");
    block.replaceWith(embed);
  }
}
