// The recipes of docs/embedding.md, taken from that page and run with the real tools; and the JavaScript API.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";

import { DIST, readCase, withPage } from "./support/index.js";
import { atStep, scratchFolder, stateNames, withNotes } from "./support/notes.js";

const PACKAGES = fileURLToPath(new URL("../node_modules/", import.meta.url));
const MANUAL = await readFile(new URL("../docs/embedding.md", import.meta.url), "utf8");
const NFA = readCase("course/nfa-ends-in-01.dh");
const STATES = ["q0", "q1", "q2"];

/** The code block that follows a file's name in the manual, pointed at the site under test. */
function recipe(name, site) {
  const [, , code] = MANUAL.split(`\`${name}\`:`)[1].match(/^(`{3,})\w*\n([^]*?)^\1$/m);
  return code.replaceAll("https://example.edu/deltahat/", site).replace("<title>", '<link rel="icon" href="data:,"><title>');
}

test("the recipe for plain HTML", () =>
  withPage({ open: null }, async (page, { url, serve }) => {
    await page.goto((await serve({ files: { "index.html": recipe("lecture.html", url) } })).url);
    assert.deepEqual(await stateNames(page), STATES);
    await atStep(page, 0);
  }));

test("the recipe for Eleventy", (t) =>
  withPage({ open: null }, async (page, { url, serve }) => {
    const folder = await scratchFolder(t);
    for (const name of ["_includes/notes.liquid", "index.md"]) {
      await mkdir(dirname(join(folder, name)), { recursive: true });
      await writeFile(join(folder, name), recipe(name, url));
    }
    await promisify(execFile)(process.execPath, [join(PACKAGES, "@11ty/eleventy/cmd.cjs")], { cwd: folder });
    await page.goto((await serve({ folder: join(folder, "_site") })).url);
    assert.deepEqual(await stateNames(page), STATES);
    await atStep(page, 2);
    assert.equal(await page.locator("pre").count(), 0);
  }));

test("the recipe for reveal.js, whose slides keep their keys", () =>
  withPage({ open: null }, async (page, { url, serve }) => {
    const slides = recipe("slides.html", url).replaceAll("node_modules/", "");
    await page.goto((await serve({ folder: PACKAGES, files: { "index.html": slides } })).url);
    const onSlide = (index) => page.waitForFunction(`Reveal.isReady() && Reveal.getIndices().h === ${index}`);
    await onSlide(0);
    await page.keyboard.press("ArrowRight");
    await page.getByRole("button", { name: "Next step" }).click();
    await page.keyboard.press("ArrowRight");
    await atStep(page, 2);
    await onSlide(1);
    await page.keyboard.press("Escape");
    await page.keyboard.press("ArrowLeft");
    await onSlide(0);
  }));

const BLOCKS = {
  CommonMark: `<pre><code class="language-deltahat">${NFA}</code></pre>`,
  Pandoc: `<div class="sourceCode"><pre class="sourceCode deltahat" data-word="01"><code>${NFA}</code></pre></div>`,
  Jekyll: `<div class="language-deltahat highlighter-rouge"><div class="highlight"><pre class="highlight"><code>${NFA}</code></pre></div></div>`,
  Sphinx: `<div class="highlight-deltahat notranslate"><div class="highlight"><pre><span></span>${NFA}</pre></div></div>`,
  Hugo: `<div class="highlight"><pre tabindex="0"><code class="language-deltahat" data-lang="deltahat">${NFA}</code></pre></div>`,
  Docusaurus: `<pre class="language-deltahat"><code>${NFA.replace(/(.*)\n/g, "<span><span>$1</span><br></span>")}</code></pre>`,
};

test("code blocks become embeds in the shapes that other tools give them, and only those", () => {
  const others = `<pre><code class="language-js">nfa</code></pre><code class="language-deltahat">inline</code>`;
  return withNotes(Object.values(BLOCKS).join("") + others, { viewport: { width: 900, height: 3000 } }, async (page) => {
    for (const [index, tool] of Object.keys(BLOCKS).entries()) {
      assert.deepEqual(await stateNames(page.locator("main > delta-hat").nth(index)), STATES, tool);
    }
    await atStep(page.locator("delta-hat").nth(1), 0);
    assert.deepEqual(await page.locator("code").allInnerTexts(), ["nfa", "inline"]);
  });
});

/** Uses each function once. It runs in the page too, so it refers to nothing outside itself. */
async function tryApi([api, text]) {
  api ??= globalThis.deltahat;
  const machine = await api.parse(text);
  const dfa = await api.apply("subset", machine, { sets: "braces" });
  const link = await api.toLink(dfa, { base: "https://example.edu/", op: "minimize", step: 2 });
  return {
    states: dfa.states.map(({ name }) => name),
    verdicts: [(await api.run(link, "101")).verdict, (await api.run(machine, "")).accepted],
    same: await api.equivalent(machine, dfa),
    different: await api.equivalent(machine, "dfa\nstart p"),
    link: link.replace(/v1=[\w-]+/, "…"),
    drawn: (await api.toSvg(machine)).split('<g class="state').length - 1,
    problem: await api.parse("dfa\nstart p\np ->").catch((error) => [error instanceof Error, error.line]),
  };
}

const ANSWERS = {
  states: ["{q0}", "{q0,q1}", "{q0,q2}"],
  verdicts: ["accept", false],
  same: { equivalent: true, word: null, accepted_by: null },
  different: { equivalent: false, word: "01", accepted_by: 1 },
  link: "https://example.edu/#…&op=minimize&step=2",
  drawn: 3,
  problem: [true, 3],
};

test("the API in a page", () =>
  withNotes("", {}, async (page) => assert.deepEqual(await page.evaluate(tryApi, [null, NFA]), ANSWERS)));

test("the API as a module in Node.js", async () => {
  assert.deepEqual(await tryApi([await import(pathToFileURL(join(DIST, "deltahat.mjs"))), NFA]), ANSWERS);
});
