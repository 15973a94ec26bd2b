// A student works a lesson, and a teacher prints it.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";

import { eventually } from "./support/canvas.js";
import { assertAccessible, fragment, readCase, withPage } from "./support/index.js";

const lesson = (name, op, rest = "") => fragment({ text: readCase(`course/${name}.dh`), op }) + rest;
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const chip = (page, name) => page.locator(".chip").filter({ hasText: name });
const built = (page, count) =>
  eventually(async () => assert.equal(await page.locator('[data-role="result"] g.state').count(), count));

test("a wrong set is told what is missing, a right one is built, and a hint leads to the step", () =>
  withPage({ open: lesson("nfa-ends-in-01", "subset") }, async (page) => {
    await page.getByRole("switch", { name: "Your turn" }).check();
    await chip(page, "q0").click();
    await press(page, "Check");
    assert.match(await page.locator(".fault").innerText(), /q1 is missing/);
    await built(page, 1);
    await assertAccessible(page);

    await page.locator('[data-role="source"] g.state[data-state="q1"]').click();
    await press(page, "Check");
    await page.getByText("Right", { exact: true }).waitFor();
    await built(page, 2);
    await assertAccessible(page);

    await page.keyboard.press("Enter");
    await press(page, "Hint");
    await press(page, "Show me");
    await eventually(async () => assert.match(page.url(), /step=2&turn$/));
    assert.equal(await page.getByText("Right", { exact: true }).count(), 0);
  }));

test("an expression counts in any spelling, and a wrong one gets a word", () =>
  withPage({ open: lesson("dfa-contains-00", "state-elimination", "&turn") }, async (page) => {
    const answer = page.getByRole("textbox", { name: "Your answer" });
    await eventually(async () => {
      if (!(await answer.isVisible())) await press(page, "Next step");
      assert.ok(await answer.isVisible());
    });
    await answer.fill("01");
    await answer.press("Enter");
    assert.match(await page.locator(".fault").innerText(), /\b1\b/);
    await answer.fill("(0)1 | 1 | 1");
    await answer.press("Enter");
    await page.getByText("Right", { exact: true }).waitFor();
  }));

test("a handout opens to print, and its worksheet gives no answer away", () =>
  withPage({ open: lesson("nfa-ends-in-01", "subset") }, async (page) => {
    await press(page, "Handout");
    await assertAccessible(page);
    const [sheet] = await Promise.all([page.waitForEvent("popup"), press(page, "Open to print")]);
    assert.match(await sheet.getByRole("table").innerText(), /\[q0,q2\]/);
    assert.equal(await sheet.locator("svg.diagram").count(), 2);
    await assertAccessible(sheet);

    await page.getByRole("radio", { name: "Blank worksheet" }).check();
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "LaTeX")]);
    const latex = await readFile(await download.path(), "utf8");
    assert.equal(latex.match(/\\begin\{tikzpicture\}/g).length, 1);
    assert.match(latex, /\\begin\{tabular\}/);
    assert.doesNotMatch(latex, /\[q_0/);
  }));
