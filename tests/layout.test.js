// Exported diagrams as a browser really draws them, with its own fonts and curves.

import assert from "node:assert/strict";
import { test } from "node:test";

import { auditFile, diagrams } from "./support/diagrams.js";
import { withPage } from "./support/index.js";

const all = diagrams({ seed: 2, count: 4 });

test("no small diagram has a flaw, and no course machine a crossing", () =>
  withPage({ open: null }, async (page) => {
    assert.ok(all.length > 90);
    for (const { set, states, svg } of all) {
      const audit = await auditFile(page, svg);
      assert.equal(audit.states, states);
      assert.deepEqual(audit.flaws, [], svg);
      if (set === "Course machines") assert.equal(audit.crossings, 0, svg);
    }
  }));

test("names fit their states on a device without Times", () =>
  withPage({ open: null }, async (page) => {
    const named = all.filter(({ set }) => set === "Their subset DFAs");
    assert.ok(named.length > 10);
    for (const { svg } of named) {
      const wide = svg.replace(/font-family=".*?"/, `font-family="'DejaVu Serif', Verdana, sans-serif"`);
      assert.deepEqual((await auditFile(page, wide)).flaws, [], wide);
    }
  }));

test("the audit sees a label that is moved onto a state", () =>
  withPage({ open: null }, async (page) => {
    const { svg } = all[0];
    const [, x, y] = svg.match(/<circle cx="(.*?)" cy="(.*?)"/);
    const audit = await auditFile(page, svg.replace(/<text x=".*?" y=".*?"/, `<text x="${x}" y="${y}"`));
    assert.ok(audit.flaws.includes("label on state"));
  }));

test("every exported diagram is well-formed XML", () =>
  withPage({ open: null }, async (page) => {
    const broken = await page.evaluate(
      (files) => files.filter((svg) => new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("parsererror")),
      all.map(({ svg }) => svg),
    );
    assert.deepEqual(broken, []);
  }));
