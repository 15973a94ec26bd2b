// Long work, bad input, and what is left when the module fails.

import assert from "node:assert/strict";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { assertAccessible, COMPLETE_ONLY, DIST, fragment, readCase, RELEASE_ONLY, withPage } from "./support/index.js";
import { html, scratchFolder, stateNames, withNotes } from "./support/notes.js";

const ENDS_IN_01 = readCase("course/nfa-ends-in-01.dh");

/** The NFA for "the `n`th symbol from the end is a", which has 2ⁿ subsets. */
function fromTheEnd(n) {
  const tail = Array.from({ length: n - 1 }, (_, q) => `q${q + 1} -> q${q + 2} : a, b`);
  return ["nfa", "start q0", `final q${n}`, "q0 -> q0 : a, b", "q0 -> q1 : a", ...tail].join("\n");
}

const subsetsOf = (n) => `<delta-hat op="subset">${fromTheEnd(n)}</delta-hat>`;
const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const alerted = (scope, hasText) => scope.getByRole("alert").filter({ hasText }).waitFor();

test("an explosion shows the NFA, progress and Cancel, and then the limit", () =>
  withPage({ open: null }, async (page, { url }) => {
    // The worker's last word is held back, so that what precedes it can be looked at on any computer.
    await page.addInitScript(() => {
      const released = new Promise((resolve) => (window.release = resolve));
      window.Worker = class extends Worker {
        set onmessage(listener) {
          super.onmessage = (event) => (Array.isArray(event.data) ? released.then(() => listener(event)) : listener(event));
        }
      };
    });
    const [first] = await Promise.all([page.waitForEvent("worker"), page.goto(url + fragment({ text: fromTheEnd(24), op: "subset" }))]);
    assert.equal((await stateNames(page)).length, 25);
    await page.getByRole("progressbar", { name: "Share of the limit on states" }).waitFor();
    await assertAccessible(page);
    await Promise.all([first.waitForEvent("close"), button(page, "Cancel").click()]);
    await page.getByRole("status").filter({ hasText: "cancelled" }).waitFor();
    await page.evaluate(() => window.release());
    await button(page, "Start again").click();
    await alerted(page, "over the limit of 500,000 states");
    assert.equal((await stateNames(page)).length, 25);
  }));

test("a lesson of 256 states keeps its step in sight, and ends with every state and arrow", () =>
  withPage({ open: fragment({ text: fromTheEnd(8), op: "subset", step: 400 }) }, async (page) => {
    const result = page.locator('[data-role="result"]');
    await result.locator(".state.reached text").waitFor();
    assert.ok(await result.locator(".state.far text").first().isHidden());
    const [box, head, cell] = await Promise.all(
      [".table-scroll", ".worked tbody th.active", ".worked td.reached"].map((part) => page.locator(part).boundingBox()),
    );
    assert.ok(cell.x + cell.width <= box.x + box.width + 1, "the cell is scrolled into view");
    assert.ok(head.x + head.width > box.x + 100 && head.x + head.width <= cell.x + 1, "its row's head is beside it");
    await button(page, "Last step").click();
    await Promise.all([result.locator("g.state").nth(255), result.locator("g.edge").nth(511)].map((last) => last.waitFor({ state: "attached" })));
    await button(page, "Open result").click();
    await page.locator(".canvas g.edge").nth(511).waitFor({ state: "attached" });
  }));

test("a lesson that is too long offers its result, to see or to keep", () =>
  withPage({ open: fragment({ text: fromTheEnd(13), op: "subset" }) }, async (page) => {
    await alerted(page, "Its result has 8,192 states");
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download it").click()]);
    assert.equal((await readFile(await download.path(), "utf8")).match(/->/g).length, 2 * 8192);
    await button(page, "Show the result alone").click();
    await page.getByText("8,192 states are too many to draw").waitFor();
    await button(page, "Show the text").waitFor();
    await button(page, "Back").click();
    assert.equal((await stateNames(page)).length, 14);
  }));

test("an embed from another origin has a worker too", () =>
  withNotes(subsetsOf(13), {}, (page) => alerted(page, "Its result has 8,192 states")));

test("so has a page that is opened from disk", COMPLETE_ONLY, async (t) => {
  const file = join(await scratchFolder(t), "notes.html");
  await writeFile(file, html(`<script src="${pathToFileURL(join(DIST, "deltahat.standalone.js"))}"></script>${subsetsOf(13)}`));
  await withPage({ open: null }, async (page) => {
    await page.goto(pathToFileURL(file).href);
    await alerted(page, "Its result has 8,192 states");
  });
});

test("where a host forbids workers, the reader may choose to wait", () =>
  withPage({ open: null, expectErrors: [/worker-src/] }, async (page, { url, serve }) => {
    const files = { "index.html": html(`<script src="${url}deltahat.js"></script>${subsetsOf(13)}`) };
    await page.goto((await serve({ files, headers: { "Content-Security-Policy": "worker-src 'none'" } })).url);
    await button(page, "Work it out anyway").click();
    await alerted(page, "Its result has 8,192 states");
  }));

test("bad files are named, within the page's small stack, and change nothing", () =>
  withPage({ open: fragment({ text: ENDS_IN_01 }) }, async (page) => {
    const nested = (before, open, close, after) => before + open.repeat(100_000) + close.repeat(100_000) + after;
    for (const [name, content, cause] of [
      ["brackets.dh", nested("regex\n", "(", ")", ""), "250"],
      ["elements.jff", nested("<structure>", "<a>", "</a>", "</structure>"), "250"],
      ["arrays.json", nested('{"format": "deltahat", "states": ', "[", "]", "}"), "deep"],
      ["subgraphs.dot", nested("digraph {", "subgraph {", "}", "}"), "100"],
      ["cat.png", "\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "picture"],
      ["nothing.dh", "", "empty"],
      ["large.dh", " ".repeat(21 << 20), "20 MB"],
    ]) {
      await page.locator("input[type=file]").first().setInputFiles({ name, mimeType: "", buffer: Buffer.from(content, "latin1") });
      await alerted(page, new RegExp(`${name}.*${cause}`));
    }
    assert.equal((await stateNames(page)).length, 3);
  }));

test("a link with an error in its text opens in the text box, marked", () => {
  const text = "dfa\nstart p\np -> p : a\np -> q : a";
  return withPage({ open: fragment({ text }) }, async (page) => {
    await alerted(page, "Line 4");
    assert.equal(await page.getByRole("textbox", { name: "Machine as text" }).inputValue(), text);
    assert.ok((await page.locator(".text-lines .faulty mark").count()) > 0);
    assert.equal(new URL(page.url()).hash, fragment({ text }));
  });
});

/** Makes the module panic at its next drawing, as a browser extension that meddles with the DOM might. */
function breakDrawing(page) {
  return page.evaluate(() => {
    Document.prototype.createElementNS = () => {
      throw new Error("no more shapes");
    };
  });
}

const STOPPED = { expectErrors: [/Deltahat has stopped/, /panicked/] };

test("after a panic the page says so, and hands back the text and a link", () =>
  withPage({ open: fragment({ text: ENDS_IN_01 }), ...STOPPED }, async (page) => {
    const box = page.getByRole("textbox", { name: "Machine as text" });
    await box.fill("dfa\nstart mine\n");
    await page.locator("g.state[data-state=mine]").waitFor();
    await breakDrawing(page);
    await box.fill("dfa\nstart mine\nmine -> newer : a\n");
    await alerted(page, "has stopped");
    const kept = await page.getByRole("textbox").evaluateAll((boxes) => boxes.map((box) => box.value));
    assert.ok(kept.includes("dfa\nstart mine\nmine -> newer : a\n"), kept.join());
    await assertAccessible(page);
    const opened = page.context().waitForEvent("page");
    await page.getByRole("link", { name: "Open it in a new tab" }).click();
    assert.deepEqual(await stateNames(await opened), ["mine", "newer"]);
  }));

test("after a panic each embed says so, and hands back its own machine", () => {
  const embeds = `<delta-hat id="a" editable>dfa\nstart first</delta-hat><delta-hat id="b" op="subset">${ENDS_IN_01}</delta-hat>`;
  return withNotes(embeds, { ...STOPPED, viewport: { width: 1280, height: 1400 } }, async (page) => {
    const [a, b] = [page.locator("#a"), page.locator("#b")];
    await Promise.all([stateNames(a), stateNames(b)]);
    await breakDrawing(page);
    await button(b, "Last step").click();
    await Promise.all([alerted(a, "has stopped"), alerted(b, "has stopped")]);
    assert.match(await a.getByRole("textbox", { name: "Your machine as text" }).inputValue(), /start first/);
    assert.match(await b.getByRole("link", { name: "Open it in a new tab" }).getAttribute("href"), /#v1=.*op=subset/);
  });
});

test("a part that cannot be fetched ends the same way", RELEASE_ONLY, () =>
  withPage({ open: null, serviceWorkers: "block", expectErrors: [/Deltahat has stopped/, /404/] }, async (page, { url }) => {
    await page.route(/\/parts\/(?!core\.)/, (route) => route.fulfill({ status: 404 }));
    await page.goto(url + fragment({ text: "regex\n(a+b)*", op: "thompson" }));
    await alerted(page, /has stopped \(parts\/.*404/);
    assert.match(await page.getByRole("link", { name: "Open it in a new tab" }).getAttribute("href"), /op=thompson/);
  }));
