// How much travels before a shared lesson shows its first diagram.

import assert from "node:assert/strict";
import { test } from "node:test";

import { firstDiagram } from "./support/download.js";
import { DIST, fragment, readCase, RELEASE_ONLY, withPage } from "./support/index.js";

const LIMIT = 500_000;

const LESSONS = [
  ["subset", "nfa-ends-in-01"],
  ["subset", "nfa-epsilon-ten-states"],
  ["minimize", "dfa-eight-lettered-states"],
  ["minimize", "nfa-four-states-pqrs"],
  ["table-filling", "dfa-eight-lettered-states"],
  ["thompson", "regex-ends-in-0"],
  ["arden", "dfa-contains-00"],
  ["complement", "nfa-ends-in-01"],
  ["to-moore", "mealy-binary-mod-3"],
  ["cnf", "grammar-an-bn"],
];

for (const [op, name] of LESSONS) {
  test(`${op} on ${name} shows after at most 500 KB gzipped`, RELEASE_ONLY, (t) =>
    withPage({ open: null }, async (page, { url }) => {
      const link = fragment({ text: readCase(`course/${name}.dh`), op, step: 3 });
      const { files, bytes } = await firstDiagram(page, { url, folder: DIST, link });
      t.diagnostic(`${Math.round(bytes / 1000)} KB: ${files.join(", ")}`);
      assert.ok(files.some((file) => file.endsWith(".wasm")));
      assert.ok(bytes <= LIMIT, `${bytes} bytes. crates/xtask/src/split/topics.rs says what may wait.`);
    }),
  );
}
