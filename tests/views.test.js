// The views beside the diagram, autosave, and every screen's accessibility.

import assert from "node:assert/strict";
import { test } from "node:test";

import { canvasOf, eventually, PAIR } from "./support/canvas.js";
import { assertAccessible, fragment, PHONE, readCase, started, withPage } from "./support/index.js";

const NFA = readCase("course/nfa-ends-in-01.dh");
const box = (page, name) => page.getByRole("textbox", { name, exact: true });
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

test("text, table and diagram stay in step, and an error leaves the last good diagram", () =>
  withPage({ open: PAIR }, async (page) => {
    const [canvas, text] = [canvasOf(page), box(page, "Machine as text")];
    await text.fill("dfa\nstart p\nfinal q\n// the only move\np -> q : b\nat p 0, 0\nat q 200, 0");
    await canvas.shows(">p *q p-b-q");
    await box(page, "δ(q, b)").fill("p");
    await page.keyboard.press("Enter");
    await canvas.shows(">p *q p-b-q q-b-p");
    assert.match(await text.inputValue(), /\/\/ the only move\np -> q : b\nq -> p : b\n[^]*at q 200, 0/);

    await text.fill("dfa\nstart p\np -> : b");
    assert.match(await page.getByRole("alert").innerText(), /^Line 3, column/);
    await canvas.shows(">p *q p-b-q q-b-p");
  }));

test("a word gets its verdict at once, and is stepped through", () =>
  withPage({ open: fragment({ text: NFA }) }, async (page) => {
    await box(page, "Try a word").fill("10");
    await page.getByText("Rejected", { exact: true }).waitFor();
    await box(page, "Try a word").fill("001");
    await page.getByText("Accepted", { exact: true }).waitFor();
    await press(page, "Next step");
    await eventually(async () => assert.equal(await page.locator("g.state.active").count(), 2));
  }));

test("test words are checked again after each edit", () =>
  withPage({ open: PAIR }, async (page) => {
    await page.getByRole("tab", { name: "Words" }).click();
    await page.getByRole("textbox", { name: /New tests/ }).fill("a");
    await press(page, "Should accept");
    await page.getByText("accepted, as wanted").waitFor();
    await press(page, "q is final");
    await page.getByText("wrong: should be accepted").waitFor();
  }));

test("the bare address reopens the last edit, even after someone else's link", () =>
  withPage({ open: PAIR }, async (page, { url }) => {
    await press(page, "p is final");
    await canvasOf(page).shows(">*p *q p-a-q");
    for (const address of [fragment({ text: NFA }), ""]) {
      await page.goto("about:blank");
      await page.goto(url + address);
      await started(page);
    }
    await canvasOf(page).shows(">*p *q p-a-q");
  }));

test("blocked storage gives a warning, and editing goes on", () =>
  withPage({ open: null }, async (page, { url }) => {
    await page.addInitScript(() =>
      Object.defineProperty(window, "localStorage", {
        get() {
          throw new DOMException("blocked", "SecurityError");
        },
      }),
    );
    await page.goto(url + PAIR);
    await press(page, "p is final");
    assert.match(await page.getByRole("alert").innerText(), /not being saved/);
    await canvasOf(page).shows(">*p *q p-a-q");
  }));

for (const [name, options] of [["a laptop", {}], ["a phone in the dark", { ...PHONE, colorScheme: "dark" }]]) {
  test(`every view is accessible and fits ${name}`, () =>
    withPage({ ...options, open: fragment({ text: NFA, word: "001" }) }, async (page) => {
      const audit = async () => {
        await assertAccessible(page);
        assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth));
      };
      for (const tab of await page.getByRole("tab").all()) {
        await tab.click();
        await audit();
      }
      for (const dialog of ["Examples", "New", "My machines", "View", "Share"]) {
        await press(page, dialog);
        await page.getByRole("dialog").waitFor();
        await audit();
        await page.keyboard.press("Escape");
      }
      for (const lesson of ["Convert to DFA", "Minimize"]) {
        await press(page, lesson);
        for (const control of ["Next step", "Next step", "Last step"]) {
          await press(page, control);
          await audit();
        }
      }
    }));
}
