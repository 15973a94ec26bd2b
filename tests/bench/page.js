// `cargo xtask bench page`: the download and the time before a link's first diagram, and the longest task.

import { readFileSync } from "node:fs";

import { launch } from "../support/browser.js";
import { firstDiagram } from "../support/download.js";
import { serve } from "../support/server.js";

const RUNS = 5;
const link = (text, rest) => `#text=${encodeURIComponent(text)}${rest}`;
const course = (name, rest) => link(readFileSync(`tests/cases/course/${name}.dh`, "utf8"), rest);

/** The NFA for "the nth symbol from the end is a". */
function fromTheEnd(n) {
  const chain = Array.from({ length: n - 1 }, (_, i) => `q${i + 1} -> q${i + 2} : a, b\n`).join("");
  return `nfa\nstart q0\nfinal q${n}\nq0 -> q0 : a, b\nq0 -> q1 : a\n${chain}`;
}

async function stepOn(page) {
  for (let step = 0; step < 20; step++) await page.getByRole("button", { name: "Next step" }).click();
}

const LINKS = [
  ["Subset construction", course("nfa-ends-in-01", "&op=subset&step=3")],
  ["Minimization", course("dfa-eight-lettered-states", "&op=minimize&step=3")],
  ["Thompson's construction", course("regex-ends-in-0", "&op=thompson&step=3")],
  ["Arden's rule", course("dfa-contains-00", "&op=arden&step=3")],
  ["A derivation", course("grammar-an-bn", "&op=derive&word=aabb&step=2")],
  ["The editor", ""],
  ["256 subsets, and 20 steps on", link(fromTheEnd(8), "&op=subset&step=400"), stepOn],
  ["2²⁴ subsets, up to the limit", link(fromTheEnd(24), "&op=subset"), (page) => page.getByText("500,000 states").last().waitFor()],
];

const [browser, site] = [await launch(), await serve({ folder: "dist" })];
try {
  console.log("| Link | Download | First diagram | Longest task |\n|---|--:|--:|--:|");
  for (const [name, link, goOn] of LINKS) {
    const runs = [];
    while (runs.length < RUNS) {
      const page = await browser.newPage();
      // A new profile keeps both cores busy for a moment.
      await page.waitForTimeout(1500);
      const first = await firstDiagram(page, { url: site.url, folder: "dist", link });
      await goOn?.(page);
      runs.push({ ...first, task: Math.max(0, ...(await page.evaluate(() => window.longTasks))) });
      await page.close();
    }
    const median = (key) => Math.round(runs.map((run) => run[key]).sort((a, b) => a - b)[RUNS >> 1]);
    console.log(`| ${name} | ${Math.round(median("bytes") / 1000)} KB | ${median("ms")} ms | ${median("task") || "under 50"} ms |`);
  }
} finally {
  await Promise.all([browser.close(), site.close()]);
}
