// The Share dialog, and the ways in which a machine comes into the page.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import jsQR from "jsqr";

import { assertAccessible, fragment, PHONE, readCase, started, withPage } from "./support/index.js";
import { atStep, html, scratchFolder, stateNames } from "./support/notes.js";

const NFA = readCase("course/nfa-ends-in-01.dh");
const STATES = ["q0", "q1", "q2"];
const open = fragment({ text: NFA, op: "subset", step: 2 });
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const field = (page, name) => page.getByRole("textbox", { name, exact: true });

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return file;
}

test("the link leads to the step or to the machine, and is copied", () =>
  withPage({ open, permissions: ["clipboard-read", "clipboard-write"] }, async (page) => {
    await press(page, "Share");
    await press(page, "Copy link");
    await page.getByText("Copied.").waitFor();
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), page.url());
    await page.getByRole("radio", { name: "The machine alone" }).check();
    assert.equal(await field(page, "Link").inputValue(), page.url().split("&")[0]);
  }));

test("on this computer the dialog says so, and takes and remembers a base address", () =>
  withPage({ open, ...PHONE, colorScheme: "dark" }, async (page) => {
    await press(page, "Share");
    await page.getByText("works only on this computer").waitFor();
    await assertAccessible(page);
    await field(page, "Base address").fill("example.edu/toc");
    await page.reload();
    await press(page, "Share");
    assert.match(await field(page, "Link").inputValue(), /^https:\/\/example\.edu\/toc\/#v1=/);
    assert.match(await field(page, "Embed snippet").inputValue(), /"https:\/\/example\.edu\/toc\/deltahat\.js"/);
    assert.equal(await page.getByText("works only on this computer").count(), 0);
  }));

test("the QR code fills the screen and scans as the link", () =>
  withPage({ open, colorScheme: "dark" }, async (page) => {
    await press(page, "Share");
    await press(page, "QR code");
    const code = page.getByRole("img", { name: "QR code" });
    assert.ok((await code.boundingBox()).height > 700);
    const pixels = await page.evaluate(async (bytes) => {
      const context = new OffscreenCanvas(400, 400).getContext("2d");
      context.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0, 400, 400);
      return context.getImageData(0, 0, 400, 400).data.join();
    }, [...(await code.screenshot())]);
    assert.equal(jsQR(Uint8ClampedArray.from(pixels.split(",")), 400, 400).data, page.url());
    await assertAccessible(page);
    await page.keyboard.press("Escape");
    await field(page, "Link").click();
  }));

test("both snippets work when pasted into another site, odd names included", () => {
  const names = ["</delta-hat>", "&amp;<b>"];
  const text = `nfa\ntitle "><i>\nstart "${names[0]}"\n"${names[0]}" -> "${names[1]}" : a`;
  return withPage({ open: fragment({ text, op: "subset", step: 1 }) }, async (page, { serve }) => {
    await press(page, "Share");
    const snippets = (await field(page, "Embed snippet").inputValue()) + (await field(page, "Iframe snippet").inputValue());
    await page.goto((await serve({ files: { "index.html": html(snippets) } })).url);
    for (const scope of [page, page.frameLocator("iframe")]) {
      assert.deepEqual(await stateNames(scope), names);
      await atStep(scope, 1);
    }
  });
});

test("a saved page works offline from disk, and can save itself again", async (t) => {
  const folder = await scratchFolder(t);
  await withPage({ open }, async (page) => {
    for (const name of ["first.html", "second.html"]) {
      await press(page, "Share");
      await (await download(page, "Save as web page")).saveAs(join(folder, name));
      // The first page may still be fetching its parts.
      await page.goto("about:blank");
      await page.context().setOffline(true);
      await page.goto(pathToFileURL(join(folder, name)).href);
      await atStep(page, 2);
      assert.deepEqual(await stateNames(page), STATES);
    }
  });
});

test("every format downloads, and the result can be saved in place of the given machine", () =>
  withPage({ open }, async (page) => {
    await press(page, "Share");
    await page.getByRole("radio", { name: "The result" }).check();
    const files = {};
    for (const name of await page.locator(".downloads button.small").allInnerTexts()) {
      const file = await download(page, name);
      files[file.suggestedFilename().split(".").at(-1)] = await readFile(await file.path());
      // Chromium drops downloads that come faster than ten a second.
      await page.waitForTimeout(120);
    }
    assert.equal(JSON.parse(files.json).kind, "dfa");
    assert.match(String(files.dh), /^dfa$/m);
    assert.equal(files.png.toString("latin1", 1, 4), "PNG");
    assert.equal(files.png.readUInt32BE(16), 3 * String(files.svg).match(/width="(\d+)/)[1]);
  }));

test("a link that was cut short says so, on the page and in the bare view", () =>
  withPage({ open: fragment({ text: NFA }) }, async (page) => {
    const cut = page.url().slice(0, -6);
    for (const link of [cut, `${cut}&embed`]) {
      await page.goto("about:blank");
      await page.goto(link);
      await started(page);
      assert.match(await page.getByRole("alert").innerText(), /cut short/);
    }
  }));

test("a machine opens from the picker, by drop and by paste", () =>
  withPage({ permissions: ["clipboard-read", "clipboard-write"] }, async (page) => {
    const machine = (name) => `dfa\nstart ${name}`;
    const opened = (name) => page.locator(`g.state[data-state=${name}]`).waitFor();
    const [picker] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Open")]);
    await picker.setFiles({ name: "machine.txt", mimeType: "text/plain", buffer: Buffer.from(machine("picked")) });
    await opened("picked");

    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "machine.dh"));
      return transfer;
    }, machine("dropped"));
    await page.dispatchEvent("main", "drop", { dataTransfer });
    await opened("dropped");

    await page.evaluate((text) => navigator.clipboard.writeText(text), machine("pasted"));
    await page.keyboard.press("ControlOrMeta+V");
    await opened("pasted");
    assert.deepEqual(await stateNames(page), ["pasted"]);
  }));
