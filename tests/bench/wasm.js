// `cargo xtask bench wasm`: the minimal DFA for "the 16th symbol from the end is a", by our module and by refa.
// Each run is a first call in a fresh process, timed from when its library has loaded.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const PLACE = 16;
const RUNS = 3;

/** Each loads its library, and gives the job, which counts the states of the result. */
const CONTESTANTS = {
  async Deltahat() {
    const { apply, parse } = await import("../../dist/deltahat.mjs");
    await parse("nfa");
    const chain = Array.from({ length: PLACE - 1 }, (_, q) => `q${q + 1} -> q${q + 2} : a, b`);
    const nfa = ["nfa", "start q0", `final q${PLACE}`, "q0 -> q0 : a, b", "q0 -> q1 : a", ...chain].join("\n");
    return async () => (await apply("minimize", nfa)).states.length;
  },
  async refa() {
    const { DFA, JS, NFA } = await import("refa");
    const { expression, maxCharacter } = JS.Parser.fromLiteral(new RegExp(`[ab]*a[ab]{${PLACE - 1}}`)).parse();
    const nfa = NFA.fromRegex(expression, { maxCharacter });
    return () => {
      const dfa = DFA.fromFA(nfa, new DFA.LimitedNodeFactory(Infinity));
      dfa.minimize();
      return dfa.countNodes();
    };
  },
};

async function runOnce(name) {
  const job = await CONTESTANTS[name]();
  const [start, used] = [performance.now(), process.cpuUsage()];
  assert.equal(await job(), 2 ** PLACE);
  const [wall, { user, system }] = [(performance.now() - start) / 1e3, process.cpuUsage(used)];
  console.log(JSON.stringify({ wall, cpu: (user + system) / 1e6, bytes: process.resourceUsage().maxRSS * 1024 }));
}

function printTable() {
  console.log("| Library | Time | CPU | Memory |\n|---|--:|--:|--:|");
  for (const name of Object.keys(CONTESTANTS)) {
    const run = () => JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), name]));
    const { wall, cpu, bytes } = Array.from({ length: RUNS }, run).sort((a, b) => a.wall - b.wall)[RUNS >> 1];
    console.log(`| ${name} | ${wall.toFixed(3)} s | ${cpu.toFixed(3)} s | ${Math.round(bytes / 1e6)} MB |`);
  }
}

await (process.argv[2] ? runOnce(process.argv[2]) : printTable());
