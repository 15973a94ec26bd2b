import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";

import { assertAccessible, fragment, PHONE, readCase, withPage } from "./support/index.js";

const text = readCase("course/grammar-an-bn.dh");

test("the class, the words and the tree follow the rules as they are typed", () =>
  withPage({ open: fragment({ text }) }, async (page) => {
    await page.getByText("Context-free (type 2)").waitFor();
    await page.getByRole("textbox", { name: "Rules" }).fill("S -> (S)S | ε\nB -> b");
    await page.getByText("is in no derivation of a word").waitFor();
    await page.getByRole("textbox", { name: "Try a word" }).fill("()");
    await page.getByRole("img", { name: "Parse tree: S(( S(ε) ) S(ε))" }).waitFor();
    await assertAccessible(page);

    const saving = page.waitForEvent("download");
    await page.getByRole("button", { name: "Download the parse tree as SVG" }).click();
    assert.match(await readFile(await (await saving).path(), "utf8"), /<desc>S\(\( S\(ε\) \) S\(ε\)\)<\/desc>/);

    await page.getByRole("textbox", { name: "Rules" }).fill("S -> aS | b");
    await page.getByText("Right-linear (type 3)").waitFor();
    assert.equal(await page.locator('[data-role="source"] g.state').count(), 2);
  }));

test("a word is derived by hand on a phone, with a step back from a dead end", () =>
  withPage({ ...PHONE, open: fragment({ text, op: "derive-by-hand", word: "ab" }) }, async (page) => {
    const says = (/** @type {string} */ words) => page.locator(".caption", { hasText: words }).waitFor();
    await page.getByRole("button", { name: "Rule 1" }).tap();
    await says("can still be reached");
    await page.getByRole("button", { name: "Rule 1" }).tap();
    await says("A dead end");
    await page.getByRole("button", { name: "Previous step" }).tap();
    await page.getByRole("button", { name: "Rule 2" }).tap();
    await says("Derived in 2 steps");
    await assertAccessible(page);
  }));
