// Turing machines on the page. Their runs are tested in crates/lesson.

import assert from "node:assert/strict";
import { readdir, readFile } from "node:fs/promises";
import { test } from "node:test";

import { assertAccessible, auditLayout, fragment, PHONE, withPage } from "./support/index.js";

const EXAMPLES = new URL("../examples/turing/", import.meta.url);
const example = (name) => readFile(new URL(name, EXAMPLES), "utf8");
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

test("a run steps both ways on a phone, and an edit in the table changes it", async () =>
  withPage({ ...PHONE, open: fragment({ text: await example("binary-increment.dh"), word: "10" }) }, async (page) => {
    await press(page, "Last step");
    await page.getByRole("img", { name: "the head is on 1, after blank blank 1 and before blank" }).waitFor();
    await press(page, "Previous step");
    await page.getByRole("img", { name: "the head is on 0, after blank blank 1 and before blank" }).waitFor();
    await assertAccessible(page);

    const cell = page.getByRole("textbox", { name: "δ(carry, 0)" });
    await cell.fill("carry, 0, S");
    await cell.press("Enter");
    assert.match(await page.locator(".verdict").innerText(), /Rejected.*It loops/s);
  }));

test("a run stops at the limit, and can be taken on and paused", async () =>
  withPage({ open: fragment({ text: await example("busy-beaver-5.dh") }) }, async (page) => {
    await page.locator(".verdict", { hasText: /Undecided.*after 1,000,000 steps/s }).waitFor();
    await press(page, "Keep running");
    await page.locator(".verdict", { hasNotText: "after 1,000,000 steps" }).waitFor();
    await press(page, "Pause the run");
    await page.getByRole("button", { name: "Keep running" }).waitFor();
  }));

test("the examples' stacked labels have no layout flaws", () =>
  withPage({}, async (page, { url }) => {
    for (const name of await readdir(EXAMPLES)) {
      const text = await example(name);
      await page.goto(url + fragment({ text }));
      await page.waitForFunction((title) => document.querySelector("input.title").value === title, text.match(/^title (.*)/m)[1]);
      assert.deepEqual((await auditLayout(page.locator("svg.diagram"))).flaws, [], name);
    }
  }));
