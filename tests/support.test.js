// The harness notices what it is there to notice.

import assert from "node:assert/strict";
import { test } from "node:test";

import { assertAccessible, auditLayout, withPage } from "./support/index.js";
import { serve } from "./support/server.js";

const BLANK = { open: null };

test("a console error fails a test", () =>
  assert.rejects(withPage(BLANK, (page) => page.evaluate(() => console.error("oops"))), /console error: oops/));

test("an uncaught exception fails a test", () =>
  assert.rejects(withPage(BLANK, (page) => page.setContent("<script>oops()</script>")), /page error: .*oops/));

test("an expected error that never comes fails a test", () =>
  assert.rejects(withPage({ ...BLANK, expectErrors: [/oops/] }, async () => {}), /were expected/));

test("a request to a host that the test did not ask for fails it", async (t) => {
  const stranger = await serve({ files: { "index.html": "" } });
  t.after(stranger.close);
  await assert.rejects(withPage(BLANK, (page) => page.goto(stranger.url)), /request to another host/);
});

test("axe finds a button without a name", () =>
  withPage(BLANK, async (page) => {
    await page.setContent("<button></button>");
    await assert.rejects(assertAccessible(page), /button-name/);
  }));

test("the layout audit sees only the diagram it is given", () =>
  withPage(BLANK, async (page) => {
    const state = (name, x) =>
      `<g class="state" data-state="${name}"><circle cx="${x}" cy="50" r="20"/><text x="${x}" y="55">${name}</text></g>`;
    await page.setContent([60, 150].map((x) => `<svg>${state("p", 50)}${state("q", x)}</svg>`).join(""));
    assert.deepEqual((await auditLayout(page.locator("svg").first())).flaws, ["state on state"]);
    assert.deepEqual(await auditLayout(page.locator("svg").last()), { flaws: [], crossings: 0, states: 2, edges: 0 });
  }));
