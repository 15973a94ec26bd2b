// The menu of operations, choosing a second machine, and the workbench for strings.

import assert from "node:assert/strict";
import { test } from "node:test";

import { eventually } from "./support/canvas.js";
import { assertAccessible, fragment, PHONE, readCase, started, withPage } from "./support/index.js";

const CONTAINS_0 = fragment({ text: readCase("course/dfa-contains-0.dh") });
const ENDS_IN_B = fragment({ text: "dfa\nstart p\nfinal q\np -> p : a\np -> q : b\nq -> p : a\nq -> q : b" });

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const box = (page, name) => page.getByRole("textbox", { name, exact: true });
const says = (page, text) => page.locator(".caption").filter({ hasText: text }).waitFor();
const isWithinWidth = (page) =>
  page.evaluate(() => [document.documentElement, ...document.querySelectorAll("dialog")].every((e) => e.scrollWidth <= e.clientWidth));

const entry = (page, label) => page.getByRole("dialog").getByRole("button", { name: new RegExp(`^${label}\\b`) });

async function choose(page, operation) {
  await press(page, "More…");
  await entry(page, operation).click();
}

test("the menu is searched, and a map is asked for until it is right", () =>
  withPage({ open: CONTAINS_0 }, async (page) => {
    await press(page, "More…");
    await assertAccessible(page);
    await box(page, "Find an operation").fill("homo");
    await eventually(async () => assert.equal(await page.locator(".operations button").count(), 2));
    await page.keyboard.press("Enter");
    await box(page, "Map").fill("0=ab");
    await page.keyboard.press("Enter");
    await page.getByRole("alert").filter({ hasText: "1 has no rule" }).waitFor();
    await box(page, "Map").fill("0=ab, 1=");
    await press(page, "Start");
    await press(page, "Last step");
    assert.match(await page.locator(".working").textContent(), /h\(L\) = \{ab, abab,/);
  }));

test("the second machine is an example, a typed expression or a file, and stays in the link", () =>
  withPage({ open: ENDS_IN_B }, async (page) => {
    await choose(page, "Compare");
    await assertAccessible(page);
    await page.getByRole("button", { name: /^Ends in b, by guessing/ }).click();
    await press(page, "Last step");
    await says(page, "The machines are equivalent.");

    await press(page, "Back");
    await choose(page, "Compare");
    await box(page, "Second machine").fill("a*b");
    await press(page, "Start");
    await press(page, "Last step");
    await page.reload();
    await started(page);
    await says(page, "M1 accepts and M2 rejects");
    assert.equal(await page.locator(".tape .cells").textContent(), "bb");
    await assertAccessible(page);

    await press(page, "Back");
    await choose(page, "Inclusion");
    const open = (text) =>
      page.getByLabel("File with the second machine").setInputFiles({ name: "m.dh", mimeType: "text/plain", buffer: Buffer.from(text) });
    await open("dfa\np ->");
    await page.getByRole("alert").filter({ hasText: "m.dh (line 2)" }).waitFor();
    await open("dfa\nstart s\nfinal s\ns -> s : a, b");
    await press(page, "Last step");
    await says(page, "accepts every word of the first");
  }));

test("on a phone, final pairs are picked and seen at once", () =>
  withPage({ ...PHONE, open: ENDS_IN_B }, async (page) => {
    await press(page, "More…");
    assert.ok(await isWithinWidth(page));
    await entry(page, "Product").click();
    assert.ok(await isWithinWidth(page));
    await page.getByRole("button", { name: /^Even number of a's/ }).click();
    await press(page, "Last step");
    await press(page, "(q,odd)");
    await page.locator('[data-role="result"] g.state.final[data-state="(q,odd)"]').waitFor();
    assert.equal(await page.locator('[data-role="result"] g.state.final').count(), 1);
    assert.ok(await isWithinWidth(page));
    await assertAccessible(page);
  }));

test("the workbench opens from the gallery, follows typing, and has a link", () =>
  withPage({ ...PHONE }, async (page, { url }) => {
    const shows = (text) => page.getByRole("definition").filter({ hasText: text }).first().waitFor();
    await press(page, "Examples");
    await page.getByRole("button", { name: "Strings and languages" }).click();
    await box(page, "Word").fill("<b>");
    await page.reload();
    await shows("{ε, <, <b, <b>}");
    await box(page, "Power").fill("99");
    await page.getByRole("alert").filter({ hasText: "from 0 to 8" }).waitFor();
    assert.ok(await isWithinWidth(page));
    await assertAccessible(page);
    await page.goto(`${url}#op=strings&l1=0,1&l2=x`);
    await shows("{0x, 1x}");
  }));
