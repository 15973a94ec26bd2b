import assert from "node:assert/strict";
import { test } from "node:test";

import { assertAccessible, fragment, PHONE, readCase, withPage } from "./support/index.js";

const text = readCase("course/dfa-eight-states-with-unreachable.dh");

test("the triangle shows each mark's word, and can keep an unreachable state", () =>
  withPage({ ...PHONE, open: `${fragment({ text, op: "table-filling" })}&step=27` }, async (page) => {
    const triangle = page.getByRole("group", { name: "Pairs of states" });
    const cells = triangle.locator("tbody td");
    await cells.first().waitFor();
    assert.equal(await cells.count(), 21);
    assert.equal(await cells.filter({ hasText: "X" }).count(), 19);
    assert.equal(await cells.filter({ hasText: "X 01" }).count(), 2);
    assert.ok(await triangle.evaluate((element) => element.scrollWidth <= element.clientWidth));
    await assertAccessible(page);

    await page.getByRole("checkbox", { name: "Keep unreachable states" }).check();
    await page.getByRole("button", { name: "Last step" }).click();
    await page.locator('[data-role="result"] g.state[data-state="[q3,q5]"]').waitFor();
  }));

test("two picked states are told apart by a word run from both", () =>
  withPage({ open: fragment({ text }) }, async (page) => {
    await page.getByRole("button", { name: "More…" }).click();
    await page.getByRole("button", { name: "Tell two states apart" }).click();
    const picks = page.getByRole("group", { name: "Two states" });
    await picks.getByRole("button", { name: "q0" }).click();
    await picks.getByRole("button", { name: "q6" }).click();
    await page.getByRole("button", { name: "Start", exact: true }).click();
    await page.getByRole("button", { name: "Last step" }).click();
    await page.locator(".caption", { hasText: "The word 01 is accepted from q0 but not from q6" }).waitFor();
    assert.equal(await page.locator('[data-role="source"] g.state.active').getAttribute("data-state"), "q2");
    assert.equal(await page.locator('[data-role="result"] g.state.active').getAttribute("data-state"), "q4");

    await picks.getByRole("button", { name: "q1" }).click();
    await picks.getByRole("button", { name: "q0", pressed: false }).waitFor();
    assert.equal(await picks.getByRole("button", { pressed: true }).count(), 2, "a third state replaces the first");
  }));
