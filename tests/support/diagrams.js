// The test machines as exported SVG, for the layout test and the layout benchmark.

import { execFileSync } from "node:child_process";

import { auditLayout } from "./audits.js";

/**
 * Lays out the machines of `crates/formats/tests/layout/machines.rs`.
 * @param {{ seed: number, count: number, sizes?: number[], release?: boolean }} options `count` machines in each
 *   random set; `sizes` adds a random DFA of each size, in the set "large".
 * @returns {{ set: string, states: number, svg: string, dot: string, placeMs: number, routeMs: number }[]}
 */
export function diagrams({ seed, count, sizes = [], release = false }) {
  const build = ["run", "--quiet", "--package=deltahat-formats", "--example=diagrams", ...(release ? ["--release"] : [])];
  const lines = execFileSync(process.env.CARGO ?? "cargo", [...build, "--", ...[seed, count, ...sizes].map(String)], {
    cwd: new URL("../../", import.meta.url),
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "inherit"],
  });
  return lines.trimEnd().split("\n").map((line) => JSON.parse(line));
}

/**
 * Audits an SVG file, ours or Graphviz's, at its natural size.
 * @param {import("playwright-core").Page} page
 * @param {string} svg
 */
export async function auditFile(page, svg) {
  await page.evaluate((markup) => { document.body.innerHTML = markup; }, svg.slice(svg.indexOf("<svg")));
  return auditLayout(page.locator("svg"));
}
