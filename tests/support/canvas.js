// Looking at and drawing on the diagram being edited, through its public hooks.

import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";

import { TIMEOUT } from "./browser.js";
import { fragment } from "./index.js";

/** The address of two pinned states with an arrow between them. */
export const PAIR = fragment({ text: "dfa\nstart p\nfinal q\np -> q : a\nat p 0, 0\nat q 200, 0" });

/**
 * Runs `check` until it stops throwing, since the page may draw a moment after an event.
 * @param {() => Promise<void>} check
 */
export async function eventually(check) {
  for (const deadline = Date.now() + TIMEOUT; Date.now() < deadline; await sleep(25)) {
    if (await check().then(() => true, () => false)) return;
  }
  await check();
}

/** @param {SVGElement} svg */
function summarize(svg) {
  const mark = (state, name, sign) => (state.classList.contains(name) ? sign : "");
  const states = [...svg.querySelectorAll("g.state")].map(
    (state) => mark(state, "start", ">") + mark(state, "final", "*") + state.dataset.state,
  );
  const edges = [...svg.querySelectorAll("g.edge")].map(
    (edge) => `${edge.dataset.from}-${edge.querySelector("text").textContent.replace(/\s/g, "")}-${edge.dataset.to}`,
  );
  return [...states, ...edges].join(" ");
}

/**
 * The canvas on a page. Places are `{ x, y }` in the window.
 * @param {import("playwright-core").Page} page
 */
export function canvasOf(page) {
  const diagram = page.locator('svg.diagram[data-role="source"]');
  const state = (name) => diagram.locator(`g.state[data-state="${name}"]`);
  const outline = (name) => state(name).locator("circle, rect").first().boundingBox();
  const within = (box, across, down) => ({ x: box.x + box.width * across, y: box.y + box.height * down });
  const center = async (name) => within(await outline(name), 0.5, 0.5);
  return {
    diagram,
    state,
    center,
    radius: async (name) => (await outline(name)).height / 2,
    button: (name) => page.locator(".canvas").getByRole("button", { name, exact: true }),
    /** The place these fractions of the way across and down the canvas. */
    place: async (across, down) => within(await diagram.boundingBox(), across, down),
    /** The place this many pixels below the bottom of a state. */
    async rim(name, outside = 0) {
      const { x, y } = within(await outline(name), 0.5, 1);
      return { x, y: y + outside };
    },
    async drag(from, to) {
      await page.mouse.move(from.x, from.y);
      await page.mouse.down();
      await page.mouse.move(to.x, to.y, { steps: 4 });
      await page.mouse.up();
    },
    /** Waits for a machine such as `>p *q p-a,b-q`: start and final states, then arrows. */
    shows: (machine) => eventually(async () => assert.equal(await diagram.evaluate(summarize), machine)),
    hasStateAt: (name, wanted) =>
      eventually(async () => {
        const { x, y } = await center(name);
        assert.ok(Math.hypot(x - wanted.x, y - wanted.y) < 2.5, `${name} is at ${x}, ${y}, not ${wanted.x}, ${wanted.y}`);
      }),
  };
}
