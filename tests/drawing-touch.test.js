// Drawing with fingers on a phone, and with a pen.

import assert from "node:assert/strict";
import { test } from "node:test";

import { canvasOf, eventually, PAIR } from "./support/canvas.js";
import { assertAccessible, fragment, PHONE, withPage } from "./support/index.js";

/** Fingers on a page. Their events carry their own times, so a slow machine cannot spoil a double tap. */
async function fingersOn(page) {
  const session = await page.context().newCDPSession(page);
  let timestamp = 0;
  const send = (type, points) => {
    timestamp += 0.02;
    const touchPoints = points.map((point, id) => ({ ...point, id }));
    return session.send("Input.dispatchTouchEvent", { type, touchPoints, timestamp });
  };
  const pause = () => (timestamp = Math.max(timestamp + 1, Date.now() / 1000));
  return {
    async tap(point, times = 1) {
      pause();
      for (let tap = 0; tap < times; tap++) {
        await send("touchStart", [point]);
        await send("touchEnd", []);
      }
    },
    /** Moves one finger along each of the `[from, to]` strokes at once. */
    async drag(...strokes) {
      pause();
      const at = (t) => strokes.map(([a, b]) => ({ x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t }));
      await send("touchStart", at(0));
      for (const t of [0.25, 0.5, 0.75, 1]) await send("touchMove", at(t));
      await send("touchEnd", []);
    },
  };
}

test("a machine is drawn with a finger", () =>
  withPage({ ...PHONE, open: fragment({ text: "dfa" }) }, async (page) => {
    const [canvas, fingers] = [canvasOf(page), await fingersOn(page)];
    await fingers.tap(await canvas.place(0.25, 0.4), 2);
    await fingers.tap(await canvas.place(0.75, 0.4), 2);
    await canvas.shows(">q0 q1");
    await fingers.drag([await canvas.rim("q0", 12), await canvas.center("q1")]);
    await page.keyboard.type("a\n");
    await fingers.tap(await canvas.center("q0"), 2);
    await page.keyboard.type("go\n");

    const moved = await canvas.place(0.85, 0.8);
    await fingers.drag([await canvas.center("q1"), moved]);
    await canvas.hasStateAt("q1", moved);
    await fingers.tap(moved);
    await canvas.button("Final").tap();
    await canvas.shows(">go *q1 go-a-q1");
    await assertAccessible(page);
    const bar = await page.getByRole("group", { name: "Selection" }).boundingBox();
    assert.ok(bar.x >= 0 && bar.x + bar.width <= 360);
    assert.deepEqual(await page.evaluate(() => [document.documentElement.scrollWidth, scrollY]), [360, 0]);
    await canvas.button("Delete").tap();
    await canvas.shows(">go");
    await canvas.button("Undo").tap();
    await canvas.shows(">go *q1 go-a-q1");
  }));

test("one finger pans and two zoom, leaving the machine alone", () =>
  withPage({ ...PHONE, open: PAIR }, async (page) => {
    const [canvas, fingers] = [canvasOf(page), await fingersOn(page)];
    const [p, radius, empty] = [await canvas.center("p"), await canvas.radius("p"), await canvas.place(0.5, 0.1)];
    await fingers.drag([empty, { x: empty.x + 40, y: empty.y }]);
    const panned = { x: p.x + 40, y: p.y };
    await canvas.hasStateAt("p", panned);
    await fingers.drag([panned, panned], [{ ...panned, x: panned.x + 60 }, { ...panned, x: panned.x + 120 }]);
    await eventually(async () => assert.ok(Math.abs((await canvas.radius("p")) / radius - 2) < 0.1));
    assert.equal(await canvas.button("Undo").getAttribute("aria-disabled"), "true");
  }));

test("a pen's double tap adds one state, and its drag draws an arrow", () =>
  withPage({ open: PAIR }, async (page) => {
    const [canvas, session] = [canvasOf(page), await page.context().newCDPSession(page)];
    let timestamp = Date.now() / 1000;
    const pen = (type, point, clickCount = 1) => {
      const buttons = type === "mouseReleased" ? 0 : 1;
      timestamp += 0.02;
      const event = { type, ...point, button: "left", buttons, clickCount, pointerType: "pen", timestamp };
      return session.send("Input.dispatchMouseEvent", event);
    };
    const place = await canvas.place(0.5, 0.2);
    for (const count of [1, 2]) {
      await pen("mousePressed", place, count);
      await pen("mouseReleased", place, count);
    }
    await canvas.shows(">p *q q0 p-a-q");
    await pen("mousePressed", await canvas.rim("q"));
    await pen("mouseMoved", place);
    await pen("mouseReleased", place);
    await page.keyboard.type("b\n");
    await canvas.shows(">p *q q0 p-a-q q-b-q0");
  }));
