// What a page fetches, and how long it takes, before it shows a diagram.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

function watchForDiagram() {
  window.longTasks = [];
  const note = (list) => window.longTasks.push(...list.getEntries().map((task) => task.duration));
  new PerformanceObserver(note).observe({ type: "longtask" });
  window.shown = new Promise((resolve) => {
    const look = () => document.querySelector("svg.diagram g.state, svg.ordered-tree, .stage .rules") && resolve(performance.now());
    new MutationObserver(look).observe(document, { childList: true, subtree: true });
  });
}

/**
 * Opens `url + link` in a fresh page of the site in `folder`. From then on `window.longTasks` lists
 * the milliseconds of each task over 50.
 * @returns {Promise<{ ms: number, files: string[], bytes: number }>} `bytes` is the sum of the files, each gzipped.
 */
export async function firstDiagram(page, { url, folder, link }) {
  await page.addInitScript(watchForDiagram);
  await page.goto(url + link);
  const { ms, fetched } = await page.evaluate(async () => {
    const ms = await window.shown;
    // A request is listed a moment after it ends.
    await new Promise((resolve) => setTimeout(resolve, 100));
    const before = performance.getEntriesByType("resource").filter((entry) => entry.startTime < ms);
    return { ms, fetched: before.map((entry) => entry.name) };
  });
  const ours = fetched.filter((address) => address.startsWith(url));
  const files = ["index.html", ...ours.map((address) => address.replace(url, "").split("?")[0])];
  return { ms, files, bytes: files.reduce((sum, file) => sum + gzipSync(readFileSync(join(folder, file))).length, 0) };
}
