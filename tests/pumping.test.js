// The pumping lesson, the game and the hierarchy.

import assert from "node:assert/strict";
import { test } from "node:test";

import { assertAccessible, fragment, PHONE, readCase, withPage } from "./support/index.js";
import { withNotes } from "./support/notes.js";

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const shows = (page, selector, text) => page.locator(selector).filter({ hasText: text }).first().waitFor();
const isWithinWidth = (page) =>
  page.evaluate(() => [...document.querySelectorAll("html, .pumping, .hierarchy")].every((e) => e.scrollWidth <= e.clientWidth));

async function enter(page, name, text) {
  const box = page.getByRole("textbox", { name, exact: true });
  await box.fill(text);
  await box.press("Enter");
}

test("a poor word loses, and a good one wins and ends with the proof", () =>
  withPage({}, async (page) => {
    await press(page, "Examples");
    await page.getByRole("button", { name: "The pumping game" }).click();
    await assertAccessible(page);
    await page.getByRole("button", { name: /m > n/ }).click();
    await enter(page, "Word", "a^p b^p");
    await shows(page, "[role=alert]", "is not in L");
    await enter(page, "Word", "a^(2p) b");
    await enter(page, "Times to pump", "0");
    await shows(page, ".winner", /The page wins.*for every i/);
    assert.equal(await page.locator(".every-split [aria-current]").innerText(), "∞");
    await assertAccessible(page);

    await press(page, "Try another word");
    await page.locator("input:focus").waitFor();
    await page.keyboard.type("a^(p+1) b^p\n");
    await page.locator('[aria-label="Times to pump"]:focus').waitFor();
    await page.keyboard.type("0\n");
    await shows(page, ".winner", "You win");
    await page.reload();
    await shows(page, ".proof", "L is not regular");
    assert.deepEqual(await page.locator(".proof strong").allInnerTexts(), ["Assume", "Word", "Split", "Pump", "Count", "Contradiction"]);
    await assertAccessible(page);
    await page.goBack();
    await page.getByRole("textbox", { name: "Times to pump" }).waitFor();
  }));

test("on a phone, a decoy is defended, and its loop is pumped with the slider", () =>
  withPage({ ...PHONE, colorScheme: "dark", open: "#op=pumping&game=anan" }, async (page) => {
    await press(page, "Defend");
    await page.getByRole("slider", { name: "Pumping length" }).fill("16");
    await press(page, "Claim");
    await page.getByRole("slider", { name: "Length of y" }).fill("2");
    await assertAccessible(page);
    await press(page, "Split");
    await shows(page, ".winner", /You win.*L is regular/);
    assert.ok(await isWithinWidth(page));
    await press(page, "See the loop in its DFA");
    await press(page, "Last step");
    await press(page, "Previous step");
    await page.getByRole("slider", { name: "Times round the loop" }).fill("3");
    await shows(page, ".caption", "3 times");
    assert.equal(await page.locator(".braced .lit .copy").count(), 3);
    assert.ok(await isWithinWidth(page));
    await assertAccessible(page);
  }));

test("a teacher's language is mended where the error points, and travels by link", () =>
  withPage({ open: "#op=pumping" }, async (page) => {
    const own = page.getByRole("textbox", { name: "Your own language" });
    await own.fill("a^i b^j, i > k");
    await press(page, "Play it");
    await shows(page, "[role=alert]", "Line 1, column 14");
    assert.equal(await page.locator("[role=alert] mark").innerText(), "k");
    await own.fill("S -> aSbb | ε");
    await press(page, "Play it");
    await shows(page, ".at-stake", "aSbb");
    await page.reload();
    await press(page, "Suggest one");
    await press(page, "Play the word");
    await enter(page, "Times to pump", "2");
    await shows(page, ".proof", "argue the same for every p");
  }));

test("an empty embed holds a game, and the lesson keeps its slider in one", () => {
  const lesson = `<delta-hat op="pump" word="0100" step="last">\n${readCase("course/dfa-contains-00.dh")}</delta-hat>`;
  return withNotes(`<delta-hat op="pumping" game="factorials" p="12"></delta-hat>${lesson}`, {}, async (page) => {
    await enter(page, "Word", "a^(p!)");
    await enter(page, "Times to pump", "0");
    await shows(page, ".winner", "You win");
    await shows(page, ".said", "479001600");
    await page.locator("delta-hat").last().scrollIntoViewIfNeeded();
    await press(page, "Previous step");
    await page.getByRole("slider", { name: "Times round the loop" }).fill("0");
    await shows(page, ".working", "00 ∈ L");
  });
});

test("each class of the hierarchy opens its examples", () =>
  withPage({ ...PHONE, open: fragment({ text: "dfa", op: "hierarchy" }) }, async (page) => {
    await page.getByRole("button", { name: /^Recursively enumerable/ }).click();
    await shows(page, ".card", "Turing machine");
    await page.getByRole("button", { name: /^Context-sensitive/ }).click();
    await page.getByRole("button", { name: /is prime/ }).waitFor();
    assert.ok(await isWithinWidth(page));
    await assertAccessible(page);
    await page.locator(".card").filter({ hasText: "grammar" }).first().click();
    await page.locator(".workspace").waitFor();
    await page.goBack();
    await shows(page, ".lead", "Context-sensitive");
  }));
