// Pushdown automata on the page. Their runs and constructions are tested in crates/lesson.

import assert from "node:assert/strict";
import { readdir, readFile } from "node:fs/promises";
import { test } from "node:test";

import { assertAccessible, auditLayout, fragment, PHONE, withPage } from "./support/index.js";

const EXAMPLES = new URL("../examples/pushdown/", import.meta.url);
const example = (name) => readFile(new URL(name, EXAMPLES), "utf8");
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

test("a run shows its stack on a phone, and follows edits to the table and the acceptance", async () =>
  withPage({ ...PHONE, open: fragment({ text: await example("as-then-as-many-bs.dh"), word: "aab", step: "0" }) }, async (page) => {
    await press(page, "Next step");
    await page.getByRole("img", { name: "Stack, from the top: A Z" }).waitFor();
    await assertAccessible(page);

    const cell = page.getByRole("textbox", { name: "δ(q1, b)" });
    await cell.fill("q2, AA / ε");
    await cell.press("Enter");
    await page.locator(".verdict", { hasText: "Accepted" }).waitFor();
    await page.getByRole("combobox", { name: "Accept by" }).selectOption("empty stack");
    await page.locator(".verdict", { hasText: "must end with an empty stack" }).waitFor();
  }));

test("the other branches and the machine's choices are there on request", async () =>
  withPage({ open: fragment({ text: await example("word-then-its-mirror.dh"), word: "abba" }) }, async (page) => {
    await page.getByRole("tab", { name: "Run" }).click();
    await page.getByText("Every branch").click();
    assert.match(await page.locator(".branches").innerText(), /accepts.*stuck/s);
    await assertAccessible(page);
    await page.getByRole("tab", { name: "Tuple" }).click();
    await page.getByRole("heading", { name: "Not deterministic" }).waitFor();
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
