// Checks that apply to any page or diagram.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";

import axe from "axe-core";

/**
 * Fails if axe finds an accessibility fault in the page as it stands.
 * @param {import("playwright-core").Page} page
 */
export async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const faults = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id} at ${node.target.join(" ")}: ${node.failureSummary}`),
  );
  assert.deepEqual(faults, []);
}

/**
 * Runs `layout-audit.js` on a diagram as the page shows it, with the page's styles and at its size.
 * @param {import("playwright-core").Locator} diagram One `svg` element.
 * @returns {Promise<{ flaws: string[], crossings: number, states: number, edges: number }>}
 */
export async function auditLayout(diagram) {
  const audit = await readFile(new URL("../layout-audit.js", import.meta.url), "utf8");
  return diagram.evaluate((svg, source) => {
    // The audit sees this diagram alone, and the fills that it changes are put back.
    const document = { querySelector: () => svg, querySelectorAll: (query) => svg.querySelectorAll(query) };
    const fills = [...svg.querySelectorAll("g.state *")].map((shape) => [shape, shape.style.fill]);
    const result = new Function("document", `return (${source})()`)(document);
    for (const [shape, fill] of fills) shape.style.fill = fill;
    return result;
  }, audit);
}
