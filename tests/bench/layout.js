// `cargo xtask bench layout`: our diagrams and dot's, judged by the same audit in the same browser.

import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";

import { launch } from "../support/browser.js";
import { auditFile, diagrams } from "../support/diagrams.js";

const SHEETS = "target/bench/layout";
const DOT_SECONDS = 20;

const [seed, count] = process.argv.slice(2).map(Number);
const all = diagrams({ seed, count, sizes: [12, 25, 50, 100, 1000], release: true });

/** dot's SVG and how long it took; nothing if it ran out of time. */
function runDot(input) {
  const start = performance.now();
  const run = spawnSync("dot", ["-Tsvg"], { input, encoding: "utf8", maxBuffer: Infinity, timeout: DOT_SECONDS * 1000 });
  if (run.error?.code === "ETIMEDOUT") return null;
  if (run.status !== 0) throw new Error(`dot failed: ${run.error ?? run.stderr}`);
  return { svg: run.stdout, ms: performance.now() - start };
}

function printTable(heads, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  console.log([line(heads), `|---|${"--:|".repeat(heads.length - 1)}`, ...rows.map(line), ""].join("\n"));
}

/** A page with each pair of diagrams side by side, fitted into the panel that lessons use. */
function writeSheet(set, pairs) {
  const style = "<style>svg { width: 650px; height: 400px; margin: 8px; outline: 1px solid #ccc }</style>";
  const rows = pairs.map((pair) => `<p>${pair.map((svg) => svg.slice(svg.indexOf("<svg"))).join("")}</p>`);
  const file = `${SHEETS}/${set.toLowerCase().replace(/\W+/g, "-")}.html`;
  writeFileSync(file, `<!doctype html><meta charset="utf-8"><title>${set}</title>${style}${rows.join("\n")}`);
}

/** The number of diagrams, then flaws and crossings: ours, and dot's. */
async function auditSet(page, set) {
  const pairs = all.filter((diagram) => diagram.set === set).map(({ svg, dot }) => [svg, runDot(dot).svg]);
  const [flaws, crossings] = [[0, 0], [0, 0]];
  for (const pair of pairs) {
    for (const [side, svg] of pair.entries()) {
      const audit = await auditFile(page, svg);
      flaws[side] += audit.flaws.length;
      crossings[side] += audit.crossings;
    }
  }
  writeSheet(set, pairs);
  return [pairs.length, ...flaws, ...crossings];
}

const small = all.filter(({ set }) => set !== "large");
mkdirSync(SHEETS, { recursive: true });
const browser = await launch();
try {
  const page = await browser.newPage();
  const rows = [];
  for (const set of new Set(small.map(({ set }) => set))) rows.push([set, ...(await auditSet(page, set))]);
  const total = rows[0].map((_, i) => (i === 0 ? "All" : rows.reduce((sum, row) => sum + row[i], 0)));
  printTable(["Set", "Diagrams", "Flaws", "dot's", "Crossings", "dot's"], [...rows, total]);
} finally {
  await browser.close();
}

const ms = (time) => `${time.toFixed(time < 10 ? 1 : 0)} ms`;
const slowest = (time) => ms(Math.max(...small.map(time)));
printTable(
  ["States", "Whole layout", "Arrows alone", "dot"],
  [
    ["Slowest of the sets", slowest((d) => d.placeMs + d.routeMs), slowest((d) => d.routeMs), ""],
    ...all.filter(({ set }) => set === "large").map(({ states, placeMs, routeMs, dot }) => {
      const theirs = runDot(dot);
      return [states, ms(placeMs + routeMs), ms(routeMs), theirs ? ms(theirs.ms) : `over ${DOT_SECONDS} s`];
    }),
  ],
);
console.log(`Contact sheets: ${SHEETS}/`);
