// A teacher sets an exercise, a student solves it in another browser profile, and the teacher marks the class.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";

import { eventually } from "./support/canvas.js";
import { assertAccessible, fragment, PHONE, readCase, started, withPage } from "./support/index.js";
import { html } from "./support/notes.js";

const ANSWER = fragment({ text: readCase("course/nfa-ends-in-01.dh") });
const WRONG = "dfa\nstart p\nfinal r\np -> q : 0\nq -> r : 1\n";
const RIGHT = `${WRONG}p -> p : 1\nq -> q : 0\nr -> q : 0\nr -> p : 1\n`;

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const box = (page, name) => page.getByRole("textbox", { name, exact: true });
const result = (page) => page.getByRole("status", { name: "Result of the check" });
const says = (locator, pattern) => eventually(async () => assert.match(await locator.innerText(), pattern));
const states = (page) => page.locator('svg.diagram[data-role="source"] g.state');

async function choose(page, name) {
  await press(page, "Exercises");
  await page.getByRole("dialog").getByRole("button", { name }).click();
}

async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return { name: file.suggestedFilename(), mimeType: "text/plain", buffer: await readFile(await file.path()) };
}

/** Works on the exercise at `link`, wrongly and then rightly, and gives what is handed in after each. */
async function solve(link) {
  const handed = {};
  await withPage({ open: link }, async (page) => {
    await says(page.getByRole("region", { name: "Exercise" }), /end in <b>01[^]*Hand in a DFA with at most 3 states/);
    assert.equal(await states(page).count(), 0, "the answer is not shown");

    await box(page, "Machine as text").fill(WRONG);
    await press(page, "Check");
    await says(result(page), /Not yet\s+It rejects 001, but should accept it/);
    assert.equal(await box(page, "Try a word").inputValue(), "001");
    await press(page, "First step");
    await page.locator('g.state.active[data-state="p"]').waitFor();
    await assertAccessible(page);
    await press(page, "Hand in");
    await box(page, "Your name").fill("A Student");
    handed.file = await download(page, "Download file");
    assert.match(handed.file.name, /^a-student-.*\.dh$/);

    // The teacher's link, not only the address bar's, leads back to the work.
    await page.goto("about:blank");
    await page.goto(link);
    await started(page);
    await eventually(async () => assert.equal(await states(page).count(), 3));
    await box(page, "Machine as text").fill(RIGHT);
    await press(page, "Check");
    await says(result(page), /Correct\s+It is right on every word/);
    await page.reload();
    await says(result(page), /Correct/);
    await press(page, "Hand in");
    handed.link = await box(page, "Link").inputValue();
  });
  return handed;
}

test("an exercise goes to a student in a link, and comes back to be marked", () =>
  withPage({ open: ANSWER }, async (page) => {
    await choose(page, "Make an exercise");
    await box(page, "Prompt").fill("Accept the words that end in <b>01.");
    await page.getByRole("combobox", { name: "Students hand in" }).selectOption("DFA");
    await box(page, "Most states").fill("2");
    await says(page.getByRole("alert"), /No DFA for this language has fewer than 3 states/);
    await box(page, "Most states").fill("3");
    await says(page.getByRole("dialog"), /a determined student can extract it/);
    assert.doesNotMatch(await box(page, "Embed snippet").inputValue(), /->/);
    await assertAccessible(page);
    const link = await box(page, "Link").inputValue();
    const handed = await solve(link);

    await page.goto(link);
    await page.reload();
    await choose(page, "Grade a class");
    const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
    await page.getByLabel("Choose files").setInputFiles([handed.file, file("b.txt", handed.link), file("c.dh", "dfa\np ->")]);
    await says(page.getByRole("status"), /1 correct, 1 wrong, 1 unreadable/);
    await assertAccessible(page);
    const rows = (await download(page, "Download CSV")).buffer.toString().trim().split("\n");
    assert.deepEqual(
      rows.map((row) => row.split(",").slice(1, 3).join()),
      ["verdict,word", "wrong,001", "correct,", "unreadable,"],
    );
    await page.getByRole("button", { name: /^Replay 001/ }).click();
    await says(page.locator(".verdict"), /Rejected/);
    await press(page, "Back to the class");
    await says(page.getByRole("table", { name: "Marks" }), /A Student/);
  }));

test("several files dropped on a machine are marked against it", () =>
  withPage({ open: ANSWER }, async (page) => {
    const dataTransfer = await page.evaluateHandle((texts) => {
      const transfer = new DataTransfer();
      texts.forEach((text, index) => transfer.items.add(new File([text], `${index}.dh`)));
      return transfer;
    }, [...Array(24).fill(RIGHT), WRONG]);
    await page.locator("main").dispatchEvent("drop", { dataTransfer });
    await says(page.locator(".grading").getByRole("status"), /24 correct, 1 wrong/);
  }));

test("a sheet is collected over several machines, and works as an embed that keeps the work", () =>
  withPage({ open: ANSWER }, async (page, { serve }) => {
    await choose(page, "Make an exercise");
    await press(page, "Add to the sheet");
    await press(page, "Close");
    await box(page, "Machine as text").fill("regex\ntitle Only a\na*");
    await choose(page, "Make an exercise");
    await press(page, "Add to the sheet");
    await press(page, "Move exercise 2 up");
    await says(page.getByRole("list", { name: "Exercises on the sheet" }), /1\. Only a/);
    const snippet = await box(page, "Embed snippet").inputValue();

    const notes = await serve({ files: { "index.html": html(snippet) } });
    await page.goto(notes.url);
    await page.locator("delta-hat textarea").fill("ε+aa*");
    await press(page, "Check");
    await says(result(page), /Correct/);
    await page.reload();
    await page.getByRole("button", { name: "Exercise 1, solved" }).waitFor();
  }));

test("the gallery leads to the guided sheet and to random problems, on a phone too", () =>
  withPage(PHONE, async (page) => {
    await press(page, "Examples");
    await press(page, "Designing automata");
    await says(page.getByRole("list", { name: "Design routine" }), /List words[^]*Write the tuple/);
    await press(page, "Exercise 12");
    await page.locator('svg.diagram[data-role="given"]').waitFor();
    await assertAccessible(page);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));

    await choose(page, "Subset construction");
    await page.getByRole("combobox", { name: "States" }).selectOption("5");
    await eventually(async () => assert.equal(await states(page).count(), 5));
    const before = page.url();
    await press(page, "Another one like this");
    await eventually(async () => assert.notEqual(page.url(), before));
    assert.match(page.url(), /&op=subset&.*turn/);
    assert.equal(await states(page).count(), 5);
  }));
