// The drawing gestures, with real input events. Their details are tested in crates/editor.

import assert from "node:assert/strict";
import { test } from "node:test";

import { canvasOf, eventually, PAIR } from "./support/canvas.js";
import { assertAccessible, fragment, withPage } from "./support/index.js";

const BLANK = fragment({ text: "dfa" });

test("a machine is drawn with the mouse, and each gesture is one undo step", () =>
  withPage({ open: BLANK }, async (page) => {
    const canvas = canvasOf(page);
    const [first, second] = [await canvas.place(0.25, 0.5), await canvas.place(0.55, 0.5)];
    await page.mouse.dblclick(first.x, first.y);
    await page.mouse.dblclick(second.x, second.y);
    await canvas.shows(">q0 q1");
    await canvas.hasStateAt("q0", first);

    for (const [from, to, outside, label] of [["q0", "q1", -4, "a"], ["q1", "q0", 5, "a,b"], ["q0", "q0", 0, "b"]]) {
      await canvas.drag(await canvas.rim(from, outside), await canvas.center(to));
      await page.keyboard.type(`${label}\n`);
    }
    await canvas.state("q1").click();
    await canvas.button("Final").click();
    await canvas.shows(">q0 *q1 q0-b-q0 q0-a-q1 q1-a,b-q0");

    const moved = await canvas.place(0.7, 0.3);
    await canvas.drag(second, moved);
    await canvas.hasStateAt("q1", moved);
    await canvas.hasStateAt("q0", first);
    await page.keyboard.press("Delete");
    await canvas.shows(">q0 q0-b-q0");

    for (let step = 0; step < 4; step++) await page.keyboard.press("Control+z");
    await canvas.shows(">q0 q1 q0-a-q1 q1-a,b-q0");
    await canvas.hasStateAt("q1", second);
    await page.keyboard.press("Control+Shift+z");
    await canvas.shows(">q0 q1 q0-b-q0 q0-a-q1 q1-a,b-q0");
  }));

test("text is edited in place: Enter keeps, Escape cancels, and a mistake is explained", () =>
  withPage({ open: PAIR }, async (page) => {
    const canvas = canvasOf(page);
    await canvas.state("p").dblclick();
    await page.keyboard.type("q\n");
    assert.match(await page.getByRole("alert").innerText(), /already called q/);
    await assertAccessible(page);
    await page.getByRole("textbox", { name: "State name" }).fill("<b>");
    await page.keyboard.press("Enter");
    await canvas.diagram.locator("g.edge text").dblclick();
    await page.keyboard.type("x-z\n");
    await canvas.drag(await canvas.rim("q"), await canvas.place(0.8, 0.85));
    await page.keyboard.type("a");
    await page.keyboard.press("Escape");
    await canvas.shows("><b> *q <b>-x,y,z-q");
  }));

test("an arrow is bent and re-attached, and a choice makes an NFA", () =>
  withPage({ open: PAIR }, async (page) => {
    const canvas = canvasOf(page);
    const [p, q] = [await canvas.center("p"), await canvas.center("q")];
    const top = { x: (p.x + q.x) / 2, y: p.y - 70 };
    await canvas.drag({ ...top, y: p.y }, top);
    await page.mouse.click(top.x, top.y);
    await canvas.button("Reset").waitFor();
    const head = await canvas.diagram.locator(".handle").last().boundingBox();
    await canvas.drag({ x: head.x + head.width / 2, y: head.y + head.height / 2 }, p);
    await canvas.shows(">p *q p-a-p");
    await canvas.drag(await canvas.rim("p"), q);
    await page.keyboard.type("a");
    // Clicking away keeps the label, and must not wipe out the notice that it causes.
    await page.mouse.click(top.x, top.y - 80);
    await page.locator(".canvas [aria-live]").getByText("This is now an NFA").waitFor();
  }));

test("a box of states is cut and pasted through the clipboard, as text", () =>
  withPage({ open: PAIR, permissions: ["clipboard-read"] }, async (page) => {
    const canvas = canvasOf(page);
    await canvas.drag(await canvas.place(0.05, 0.2), await canvas.place(0.95, 0.8));
    await canvas.button("Duplicate").waitFor();
    await page.keyboard.press("Control+x");
    await canvas.shows("");
    assert.match(await page.evaluate(() => navigator.clipboard.readText()), /^p -> q : a$/m);
    await page.keyboard.press("Control+v");
    await page.keyboard.press("Control+v");
    await canvas.shows(">p *q p' *q' p-a-q p'-a-q'");
  }));

test("a hint adds the dead state, and undo works from anywhere on the page", () =>
  withPage({ open: PAIR }, async (page) => {
    const canvas = canvasOf(page);
    await canvas.button("Add dead state").click();
    await canvas.shows(">p *q dead p-a-q q-a-dead dead-a-dead");
    await page.locator("h1").click();
    await page.keyboard.press("Control+z");
    await canvas.shows(">p *q p-a-q");
  }));

test("the wheel pans and zooms, and Fit brings the drawing back", () =>
  withPage({ open: PAIR }, async (page) => {
    const canvas = canvasOf(page);
    const [p, radius] = [await canvas.center("p"), await canvas.radius("p")];
    await page.mouse.move(p.x, p.y);
    await page.keyboard.down("Control");
    await page.mouse.wheel(0, -100);
    await page.keyboard.up("Control");
    await page.mouse.wheel(0, 50);
    await canvas.hasStateAt("p", { x: p.x, y: p.y - 50 });
    assert.ok((await canvas.radius("p")) > radius * 1.1);
    await canvas.button("Fit").click();
    await canvas.hasStateAt("p", p);
  }));

test("where the page scrolls, the wheel scrolls it", () =>
  withPage({ open: PAIR, viewport: { width: 600, height: 500 } }, async (page) => {
    await canvasOf(page).state("p").hover();
    await page.mouse.wheel(0, 60);
    await page.waitForFunction(() => scrollY > 0);
  }));

for (const [reducedMotion, glides] of [["no-preference", true], ["reduce", false]]) {
  test(`Tidy ${glides ? "glides" : "jumps where motion is unwanted"}`, () =>
    withPage({ open: PAIR, reducedMotion }, async (page) => {
      const canvas = canvasOf(page);
      await canvas.drag(await canvas.center("q"), await canvas.place(0.9, 0.9));
      await canvas.hasStateAt("q", await canvas.place(0.9, 0.9));
      const seen = await canvas.state("q").locator(".outline").evaluateHandle((outline) => {
        const heights = new Set();
        new MutationObserver(() => heights.add(outline.getAttribute("cy"))).observe(outline, { attributes: true });
        return heights;
      });
      await canvas.button("Tidy").click();
      const height = (name) => canvas.state(name).locator(".outline").getAttribute("cy");
      await eventually(async () => assert.equal(await height("q"), await height("p")));
      assert.equal(await seen.evaluate((heights) => heights.size > 1), glides);
    }));
}

test("the keyboard alone draws a machine, hears it, and gets out again", () =>
  withPage({ open: BLANK }, async (page) => {
    const canvas = canvasOf(page);
    await canvas.button("Gestures and keys").focus();
    await page.keyboard.press("Tab");
    const ring = () => page.getByRole("application").evaluate((surface) => getComputedStyle(surface).outlineStyle);
    assert.equal(await ring(), "solid");
    await page.keyboard.type("nl0\nan1\nfa");
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.type("\n0,1\n\neven\nwmy note\n");
    await canvas.shows(">even *q1 even-0-even even-1-q1 q1-0,1-even");
    assert.equal(await canvas.diagram.locator(".note").textContent(), "my note");
    await page.keyboard.press(".");
    await page.locator(".canvas [aria-live]").getByText("State even, start.").waitFor();

    await page.keyboard.press("?");
    await page.getByRole("dialog", { name: "Gestures and keys" }).getByText("Draw a loop").waitFor();
    await page.keyboard.press("Escape");
    await page.getByRole("dialog").waitFor({ state: "detached" });
    await page.keyboard.press("Backspace");
    await canvas.shows("*q1");
    for (let stop = 0; stop < 3; stop++) await page.keyboard.press("Tab");
    assert.equal(await page.locator(".canvas:focus-within").count(), 0);
  }));

for (const colorScheme of ["light", "dark"]) {
  test(`the canvas is accessible in ${colorScheme}`, () =>
    withPage({ open: PAIR, colorScheme }, async (page) => {
      const canvas = canvasOf(page);
      await canvas.state("q").click();
      await canvas.button("Rename").waitFor();
      await assertAccessible(page);
      await page.keyboard.press("l");
      await page.getByRole("textbox", { name: "Label from q to q" }).waitFor();
      await assertAccessible(page);
      await canvas.button("Gestures and keys").click();
      await page.getByRole("dialog").waitFor();
      await assertAccessible(page);
    }));
}
