// How much travels before a shared lesson shows its first diagram.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { DIST, fragment, readCase, RELEASE_ONLY, withPage } from "./support/index.js";

const LIMIT = 500_000;

const LESSONS = [
  ["subset", "nfa-ends-in-01"],
  ["subset", "nfa-epsilon-ten-states"],
  ["minimize", "dfa-eight-lettered-states"],
  ["minimize", "nfa-four-states-pqrs"],
];

for (const [op, name] of LESSONS) {
  test(`${op} on ${name} shows after at most 500 KB gzipped`, RELEASE_ONLY, (t) =>
    withPage({ open: null }, async (page, { url }) => {
      await page.addInitScript(() => {
        window.shown = new Promise((resolve) => {
          const look = () => document.querySelector("svg.diagram g.state") && resolve(performance.now());
          new MutationObserver(look).observe(document, { childList: true, subtree: true });
        });
      });
      await page.goto(url + fragment({ text: readCase(`course/${name}.dh`), op, step: 3 }));
      const fetched = await page.evaluate(async () => {
        const shown = await window.shown;
        await new Promise((resolve) => setTimeout(resolve, 100));
        return performance.getEntriesByType("resource").flatMap((entry) => (entry.startTime < shown ? [entry.name] : []));
      });
      const files = ["index.html", ...fetched.map((address) => address.replace(url, "").split("?")[0])];
      const bytes = files.reduce((sum, file) => sum + gzipSync(readFileSync(join(DIST, file))).length, 0);
      t.diagnostic(`${Math.round(bytes / 1000)} KB: ${files.join(", ")}`);
      assert.ok(files.some((file) => file.endsWith(".wasm")));
      assert.ok(bytes <= LIMIT, `${bytes} bytes. crates/xtask/src/split/topics.rs says what may wait.`);
    }),
  );
}
