// The service worker: the site works without its host after one visit, and a new build replaces it whole.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";

import { launchProfile } from "./support/browser.js";
import { COMPLETE_ONLY, DIST, fragment, readCase, started, withPage } from "./support/index.js";
import { atStep, scratchFolder, stateNames } from "./support/notes.js";
import { serve as serveAlone } from "./support/server.js";

const lesson = fragment({ text: readCase("course/nfa-ends-in-01.dh"), op: "subset", step: 2 });
const kept = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");

test("after one visit the page, its notes and Save as web page work with the host gone", COMPLETE_ONLY, () =>
  withPage({ open: null }, async (page, { serve }) => {
    const host = await serve({ folder: DIST, headers: { "Cache-Control": "no-store" } });
    await page.goto(host.url);
    await kept(page);
    await host.close();
    await page.goto(`${host.url}notes.html`);
    await stateNames(page.locator("delta-hat").first());
    await page.goto(`${host.url}?from=mail${lesson}`);
    await atStep(page, 2);
    await page.getByRole("button", { name: "Share" }).click();
    await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Save as web page" }).click()]);
  }));

test("a new build shows at the next visit and replaces the kept one", COMPLETE_ONLY, () =>
  withPage({ open: null }, async (page, { serve }) => {
    const files = { "other.html": '<link rel="icon" href="data:,">Not ours' };
    const host = await serve({ folder: DIST, files, headers: { "Cache-Control": "no-store" } });
    await page.goto(host.url);
    await kept(page);

    const read = (name) => readFile(join(DIST, name), "utf8");
    const [old] = (await read("index.html")).match(/(?<=deltahat\.js\?v=)\w+/);
    files["deltahat.js"] = `${await read("deltahat.js")}\nwindow.isNew = true;`;
    files["index.html"] = (await read("index.html")).replace(old, "new");
    files["sw.js"] = (await read("sw.js")).replace(old, "new").replace(/VERSION = "\w+"/, 'VERSION = "new"');
    await page.reload();
    assert.equal(await page.evaluate("window.isNew"), true);
    await page.evaluate(async () => {
      await (await navigator.serviceWorker.ready).update();
      while ((await caches.keys()).some((name) => !name.endsWith(" new"))) await new Promise((go) => setTimeout(go, 50));
    });
    assert.equal((await page.goto(`${host.url}other.html`)).fromServiceWorker(), false);

    await host.close();
    await page.goto(host.url);
    await started(page);
    assert.equal(await page.evaluate("window.isNew"), true);
    await stateNames(page);
  }));

test("neither the sample notes nor the bare view register a worker", COMPLETE_ONLY, () =>
  withPage({ open: null }, async (page, { url }) => {
    for (const address of [`${url}notes.html`, `${url}${lesson}&embed`]) {
      await page.goto(address);
      await stateNames(page.locator("delta-hat").first());
      assert.equal(await page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length), 0);
    }
  }));

test("keeping the site does not download the program a second time", COMPLETE_ONLY, async (t) => {
  // Watching a page's requests turns its HTTP cache off, and a private profile's holds only small files.
  const [host, profile] = [await serveAlone({ folder: DIST }), await launchProfile(await scratchFolder(t))];
  try {
    const page = await profile.newPage();
    await page.goto(host.url);
    await kept(page);
    assert.deepEqual(host.served.filter((name) => name.startsWith("deltahat.")), ["deltahat.js", "deltahat.wasm"]);
  } finally {
    await Promise.all([profile.close(), host.close()]);
  }
});
