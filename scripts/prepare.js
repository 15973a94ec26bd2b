// npm's `prepare` script: builds dist/ for `npm pack`, and for an install from a Git address.

import { spawnSync } from "node:child_process";
import { relative } from "node:path";

// npm also runs it after installing this package's own tools, which needs no build.
const isInside = !relative(process.cwd(), process.env.INIT_CWD ?? ".").startsWith("..");
if (!isInside || ["pack", "publish", "run", "run-script"].includes(process.env.npm_command)) {
  // Standard output is npm's, which prints the name of the archive there.
  const { status, error } = spawnSync("cargo", ["xtask", "site"], { stdio: ["ignore", 2, 2] });
  if (error) console.error("Building Deltahat from source needs Rust 1.89 or later, with cargo on PATH.");
  process.exitCode = status ?? 1;
}
