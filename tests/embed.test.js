// <delta-hat> in pages of another origin, and the bare view in an iframe.

import assert from "node:assert/strict";
import { copyFile, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { assertAccessible, COMPLETE_ONLY, DIST, fragment, PHONE, readCase, withPage } from "./support/index.js";
import { atStep, html, scratchFolder, stateNames, withNotes } from "./support/notes.js";

const NFA = readCase("course/nfa-ends-in-01.dh");
const STATES = ["q0", "q1", "q2"];
const embed = (attributes = "", text = NFA) => `<delta-hat ${attributes}>\n${text}</delta-hat>`;
const next = (scope) => scope.getByRole("button", { name: "Next step" });
const styleOf = (locator, name) => locator.evaluate((node, name) => getComputedStyle(node)[name], name);

test("a lesson steps and leaves its host's address, title, storage and workers alone", () =>
  withNotes(embed('op="subset" step="1"') + embed("editable") + embed('word="01"'), {}, async (page) => {
    const [address, lesson] = [page.url(), page.locator("delta-hat").first()];
    await atStep(lesson, 1);
    await next(lesson).click();
    await atStep(lesson, 2);
    await page.locator(".surface").dblclick({ position: { x: 60, y: 40 } });
    await page.keyboard.press("Enter");
    await page.locator(".surface g.state").nth(3).waitFor();
    await assertAccessible(page);
    const traces = await page.evaluate(async () => [
      location.href,
      document.title,
      localStorage.length + sessionStorage.length + (await navigator.serviceWorker.getRegistrations()).length,
    ]);
    assert.deepEqual(traces, [address, "Notes", 0]);
  }));

test("keys are the host's until the embed has the focus, and again after Escape", () =>
  withNotes(`<script>heard = []; onkeydown = (e) => heard.push(e.key)</script>${embed('word="011"')}`, {}, async (page) => {
    await atStep(page, 0);
    await page.keyboard.press("ArrowRight");
    await page.locator("svg.diagram").click();
    await page.keyboard.press("ArrowRight");
    await atStep(page, 1);
    await page.getByRole("textbox").pressSequentially("s");
    await page.keyboard.press("Escape");
    await page.keyboard.press("n");
    assert.deepEqual(await page.evaluate("heard"), ["ArrowRight", "n"]);
  }));

test("twenty embeds share one download, and start when scrolled near or printed", () =>
  withNotes(embed('op="subset"').repeat(20), {}, async (page) => {
    const embeds = page.locator("delta-hat");
    await stateNames(embeds.first());
    assert.equal(await embeds.last().locator("svg").count(), 0);
    await embeds.last().scrollIntoViewIfNeeded();
    assert.deepEqual(await stateNames(embeds.last()), STATES);
    assert.equal(await embeds.nth(10).locator("svg").count(), 0);
    await page.pdf();
    assert.equal(await page.locator("svg[data-role=source]").count(), 20);
    const fetched = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
    assert.equal(fetched.filter((name) => name.includes(".wasm")).length, 1);
  }));

test("print shows the figure in dark ink and no controls", () =>
  withNotes(embed('op="subset" step="last" theme="dark"'), {}, async (page) => {
    await stateNames(page, "result");
    await page.emulateMedia({ media: "print" });
    assert.equal(await page.locator("delta-hat :is(button, a, input, select):visible").count(), 0);
    assert.equal(await styleOf(page.locator(".embed"), "backgroundColor"), "rgb(255, 255, 255)");
  }));

test("the host's styles stay out, and its custom properties come in", () => {
  const styles = `<style>* { font: italic 40px/3 cursive !important; letter-spacing: 1em; text-transform: uppercase; direction: rtl }
    svg, button, div { display: none !important } delta-hat { --deltahat-accent: rgb(120, 0, 60) }</style>`;
  return withNotes(styles + embed('op="subset"'), {}, async (page) => {
    assert.deepEqual(await stateNames(page), STATES);
    const names = ["fontSize", "fontStyle", "letterSpacing", "textTransform", "direction"];
    const found = await Promise.all(names.map((name) => styleOf(page.locator(".caption"), name)));
    assert.deepEqual(found, ["15px", "normal", "normal", "none", "ltr"]);
    assert.equal(await styleOf(page.getByRole("button", { name: "Play" }), "backgroundColor"), "rgb(120, 0, 60)");
  });
});

test("the theme follows the host unless it is named", () =>
  withNotes(embed() + embed('theme="light"'), {}, async (page) => {
    await page.locator(".embed[data-theme=light]").nth(1).waitFor();
    await page.evaluate(() => (document.body.style.cssText = "background: #111; color: oklch(0.9 0 0)"));
    await page.locator(".embed[data-theme=dark]").waitFor();
    assert.equal(await page.locator(".embed").last().getAttribute("data-theme"), "light");
    await assertAccessible(page);
  }));

for (const [name, device] of [["a laptop", {}], ["a phone", PHONE]]) {
  test(`on ${name} an embed fits its container, and keeps its height as it steps`, () => {
    const content = `<meta name="viewport" content="width=device-width"><div style="max-width: 640px">
      ${embed('op="subset"')}${embed('style="height: 240px"')}</div>`;
    return withNotes(content, device, async (page) => {
      const [lesson, figure] = await page.locator("delta-hat").all();
      await atStep(lesson, 0);
      const { width, height } = await lesson.boundingBox();
      await lesson.getByRole("button", { name: "Last step" }).click();
      assert.equal((await lesson.boundingBox()).height, height);
      assert.ok(width <= 640);
      await figure.scrollIntoViewIfNeeded();
      await stateNames(figure);
      const overflows = (box) => box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight;
      for (const one of [lesson, figure]) assert.equal(await one.locator(".embed").evaluate(overflows), false);
    });
  });
}

test("it follows its attributes and its text, and survives being moved", () =>
  withNotes(embed(), {}, async (page) => {
    const element = page.locator("delta-hat");
    const set = (name, value) => element.evaluate((node, pair) => node.setAttribute(...pair), [name, value]);
    await stateNames(page);
    await set("op", "subset");
    await set("step", "2");
    await atStep(page, 2);
    await next(page).click();
    await set("theme", "dark");
    await element.evaluate((node) => document.body.append(node));
    await page.locator("[data-theme=dark]").waitFor();
    await atStep(page, 3);
    await set("sets", "braces");
    await page.locator('g.state[data-state="{q0}"]').waitFor();
    await element.evaluate((node) => (node.textContent = "nfa\nstart only"));
    await page.locator("g.state[data-state=only]").waitFor();
  }));

test("autoplay plays once the embed is seen", () =>
  withNotes(embed('op="subset" autoplay'), {}, async (page) => {
    await page.getByRole("button", { name: "Pause" }).waitFor();
    await atStep(page, 1);
  }));

test("src is a file or a link, whose view the attributes override", () => {
  const link = `https://example.edu/${fragment({ text: NFA, op: "subset", step: 1 })}`;
  return withNotes(embed('src="m.dh"', "") + embed(`src="${link}" step="2"`, ""), { files: { "m.dh": NFA } }, async (page) => {
    assert.deepEqual(await stateNames(page.locator("delta-hat").first()), STATES);
    await atStep(page, 2);
  });
});

test("other kinds, a second machine in a file and Your turn need nothing of their own", () => {
  const content = [
    embed('word="ab"', "regex\n(a+b)*b"),
    embed('op="union" with="b.dh"'),
    embed('op="subset" turn'),
    embed("", '<script type="text/plain">\n    dfa\n    start "<p>"\n  </script>'),
  ];
  const options = { viewport: { width: 900, height: 3000 }, files: { "b.dh": "dfa\nstart other\nother -> other : 0, 1" } };
  return withNotes(content.join(""), options, async (page) => {
    const [regex, union, turn, wrapped] = await page.locator("delta-hat").all();
    await regex.getByText("Accepted").waitFor();
    assert.equal(await regex.getByRole("textbox", { name: "Regular expression" }).isEditable(), false);
    await union.locator("g.state[data-state=other]").first().waitFor();
    assert.ok(await turn.getByRole("switch", { name: "Your turn" }).isChecked());
    assert.deepEqual(await stateNames(wrapped), ["<p>"]);
    assert.equal(await page.evaluate(() => document.activeElement.localName), "body");
  });
});

test("errors show in place, and spare the other embeds", () => {
  const content = [embed("", "dfa\nstart p\np -> : &lt;img>\n"), embed('src="gone.dh"'), embed("", ""), embed('op="sort"')];
  const options = { viewport: { width: 900, height: 2000 }, expectErrors: [/404/] };
  return withNotes(content.join(""), options, async (page) => {
    for (const [index, cause] of [/line 3, column/, /gone\.dh.*404/, /empty/, /sort/].entries()) {
      assert.match(await page.locator("delta-hat").nth(index).getByRole("alert").innerText(), cause);
    }
    assert.deepEqual(await stateNames(page), STATES);
    assert.equal(await page.locator("img").count(), 0);
  });
});

async function assertOpensEditor(page) {
  await next(page).click();
  const [editor] = await Promise.all([page.context().waitForEvent("page"), page.getByRole("link", { name: "Open in editor" }).click()]);
  await atStep(editor, 1);
  await editor.getByRole("button", { name: "Share" }).waitFor();
}

test("Open in editor leads to the step that is shown", () => withNotes(embed('op="subset"'), {}, assertOpensEditor));

test("a site that sends no CORS header still serves other origins", COMPLETE_ONLY, () =>
  withPage({ open: null, expectErrors: [/CORS|ERR_FAILED/] }, async (page, { serve }) => {
    const site = await serve({ folder: DIST, headers: { "Access-Control-Allow-Origin": null } });
    const notes = html(`<script src="${site.url}deltahat.js" defer></script>${embed('op="subset"')}`);
    await page.goto((await serve({ files: { "index.html": notes } })).url);
    await assertOpensEditor(page);
  }));

test("notes on disk work offline with the standalone script, which is its own editor", COMPLETE_ONLY, async (t) => {
  const folder = await scratchFolder(t);
  await copyFile(join(DIST, "deltahat.standalone.js"), join(folder, "alone.js"));
  await writeFile(join(folder, "notes.html"), html(`<script src="alone.js"></script>${embed('op="subset"')}`));
  await withPage({ open: null, offline: true }, async (page) => {
    await page.goto(pathToFileURL(join(folder, "notes.html")).href);
    await assertOpensEditor(page);
  });
});

for (const sandbox of ["", 'sandbox="allow-scripts"']) {
  test(`&embed is a bare view that fills its iframe ${sandbox}`, () =>
    withPage({ open: null }, async (page, { url, serve }) => {
      const link = `${url}${fragment({ text: NFA, op: "subset" })}&embed`;
      const notes = html(`<iframe title="Machine" src="${link}" width="800" height="500" ${sandbox}></iframe>`);
      await page.goto((await serve({ files: { "index.html": notes } })).url);
      const frame = page.frameLocator("iframe");
      await next(frame).click();
      await atStep(frame, 1);
      assert.equal(await frame.getByRole("button", { name: "Share" }).count(), 0);
      assert.equal(await frame.locator("html").evaluate((root) => root.scrollHeight), 500);
      assert.doesNotMatch(await frame.getByRole("link").getAttribute("href"), /&embed/);
    }));
}

test("the bare view is accessible, and gives way to the page when the link changes", () =>
  withPage({ open: `${fragment({ text: NFA })}&embed&editable` }, async (page, { url }) => {
    await page.locator(".surface").waitFor();
    await assertAccessible(page);
    await page.goto(url + fragment({ text: NFA }));
    await page.getByRole("textbox", { name: "Machine as text" }).waitFor();
  }));

test("every figure of the sample notes opens", () =>
  withPage({ open: null, viewport: { width: 1000, height: 5000 } }, async (page, { url }) => {
    await page.goto(`${url}notes.html`);
    const count = (await readFile(join(DIST, "notes.html"), "utf8")).split("</delta-hat>").length - 1;
    await page.locator(".embed").nth(count - 1).waitFor();
    assert.equal(await page.getByRole("alert").count(), 0);
    await assertAccessible(page);
  }));
