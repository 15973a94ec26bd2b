// How much travels before a shared lesson shows its first diagram.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { firstDiagram } from "./support/download.js";
import { DIST, fragment, readCase, RELEASE_ONLY, withPage } from "./support/index.js";

const LIMIT = 500_000;

const course = (name) => ({ name, text: readCase(`course/${name}.dh`) });
const example = (name) => ({ name, text: readFileSync(new URL(`../examples/${name}.dh`, import.meta.url), "utf8") });
const second = { with: course("dfa-contains-0").text };

/** Operations, the machine that they are given, and their options. */
const LESSONS = [
  ["subset complement", course("nfa-ends-in-01")],
  ["minimize", course("nfa-four-states-pqrs")],
  ["subset epsilon-closure remove-epsilon minimize complement reverse star plus", course("nfa-epsilon-ten-states")],
  ["minimize table-filling myhill-nerode complete trim empty finite universal minimal", course("dfa-eight-lettered-states")],
  ["arden kleene state-elimination to-grammar to-left-grammar", course("dfa-contains-00")],
  ["member pump", course("dfa-contains-00"), { word: "1001" }],
  ["homomorphism inverse-homomorphism", course("dfa-contains-00"), { map: "0=01,1=1" }],
  ["compare inclusion union intersection difference concat", course("dfa-contains-00"), second],
  ["thompson simplify minimize star to-grammar", course("regex-ends-in-0")],
  ["compare", course("regex-ends-in-0"), second],
  ["to-moore", course("mealy-binary-mod-3")],
  ["to-mealy minimize", course("moore-binary-mod-3"), { word: "101" }],
  ["cnf ambiguity to-pda", course("grammar-an-bn")],
  ["derive derive-by-hand cyk", course("grammar-an-bn"), { word: "aabb" }],
  ["to-nfa", course("grammar-right-linear-even-as")],
  ["to-grammar to-empty-stack", example("pushdown/as-then-as-many-bs")],
];

for (const [operations, { name, text }, options] of LESSONS) {
  for (const op of operations.split(" ")) {
    test(`${op} on ${name} shows after at most 500 KB gzipped`, RELEASE_ONLY, (t) =>
      withPage({ open: null }, async (page, { url }) => {
        const link = fragment({ text, op, step: 3, ...options });
        const { files, bytes } = await firstDiagram(page, { url, folder: DIST, link });
        t.diagnostic(`${Math.round(bytes / 1000)} KB: ${files.join(", ")}`);
        assert.equal(await page.locator(".lesson").count(), 1);
        assert.ok(files.some((file) => file.endsWith(".wasm")));
        assert.ok(bytes <= LIMIT, `${bytes} bytes. crates/xtask/src/split/topics.rs says what may wait.`);
      }),
    );
  }
}
