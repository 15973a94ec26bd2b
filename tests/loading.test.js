// The site starts wherever it is put, and says why when it cannot.

import assert from "node:assert/strict";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { assertAccessible, COMPLETE_ONLY, DIST, started, withPage } from "./support/index.js";

const ROOT = '<div id="deltahat-page"></div>';
const html = (body) => `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">${body}`;

async function assertRunning(page) {
  await started(page);
  assert.deepEqual(await page.locator(".deltahat-notice").allTextContents(), []);
  assert.match(await page.locator("#deltahat-page").innerText(), /\S/);
}

for (const colorScheme of ["light", "dark"]) {
  test(`the page starts from a sub-folder and is accessible in ${colorScheme}`, () =>
    withPage({ colorScheme }, async (page) => {
      await assertRunning(page);
      await assertAccessible(page);
    }));
}

test("it starts on a host that names the wrong type for WebAssembly", () =>
  withPage({ open: null }, async (page, { serve }) => {
    const host = await serve({ folder: DIST, types: { ".wasm": "text/html; charset=utf-8" } });
    await page.goto(host.url);
    await assertRunning(page);
  }));

test("a page of another origin may include the script twice, before its body", () =>
  withPage({ open: null }, async (page, { url, serve }) => {
    const script = `<script src="${url}deltahat.js"></script>`;
    const host = await serve({ files: { "index.html": html(script + script + ROOT) } });
    const modules = [];
    page.on("request", (request) => request.url().includes(".wasm") && modules.push(request.url()));
    await page.goto(host.url);
    await assertRunning(page);
    assert.equal(new Set(modules).size, modules.length, "nothing is fetched twice");
    assert.match(modules[0].replace(url, ""), /^(deltahat|parts\/core\.\w+)\.wasm\?v=[0-9a-f]{8}$/);
    assert.equal(await page.evaluate("typeof wasm_bindgen + typeof WASM"), "undefinedundefined");
  }));

test("the standalone script starts from disk", COMPLETE_ONLY, async (t) => {
  const folder = await mkdtemp(join(tmpdir(), "deltahat-"));
  t.after(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, "alone.js"), await readFile(join(DIST, "deltahat.standalone.js")));
  await writeFile(join(folder, "notes.html"), html(`${ROOT}<script src="alone.js"></script>`));
  await withPage({ open: pathToFileURL(join(folder, "notes.html")).href }, assertRunning);
});

test("the standalone script starts when pasted into a page that has no address", COMPLETE_ONLY, () =>
  withPage({ open: null }, async (page) => {
    await page.setContent(html(`${ROOT}<script>${await readFile(join(DIST, "deltahat.standalone.js"))}</script>`));
    await assertRunning(page);
  }));

const FIRST_MODULE = (await readFile(join(DIST, "deltahat.js"), "utf8")).match(/parts\/core\.\w+\.wasm/)?.[0] ?? "deltahat.wasm";

for (const file of ["deltahat.js", FIRST_MODULE]) {
  test(`a missing ${file} is named`, () =>
    withPage({ open: null, expectErrors: [/404/] }, async (page, { serve }) => {
      await page.goto((await serve({ folder: DIST, files: { [file]: null, "deltahat.standalone.js": null } })).url);
      assert.ok((await page.getByRole("alert").innerText()).includes(file));
    }));
}

test("index.html opened from disk turns to the standalone script", COMPLETE_ONLY, () =>
  withPage({ open: pathToFileURL(join(DIST, "index.html")).href }, assertRunning));

test("without JavaScript the page asks for it", () =>
  withPage({ open: null, javaScriptEnabled: false }, async (page, { url }) => {
    await page.goto(url);
    assert.match(await page.locator("body").innerText(), /^Deltahat needs JavaScript[^…]*$/);
  }));
