// Starting the browser, and watching a page for what must never happen.

import { chromium, firefox } from "playwright-core";

/** Generous, since a busy machine is slow. A test that passes never waits this long. */
export const TIMEOUT = 60_000;

/** Starts the browser that `cargo xtask` found, or the Firefox that `$FIREFOX` names. */
export function launch() {
  const executablePath = process.env.FIREFOX;
  // This channel drives an ordinary Firefox, not Playwright's own build.
  if (executablePath) return firefox.launch({ channel: "moz-firefox", executablePath, timeout: 3 * TIMEOUT });
  return chromium.launch(launchOptions());
}

/**
 * Starts that browser with a profile on disk, as a user has.
 * @param {string} folder
 */
export async function launchProfile(folder) {
  const profile = await chromium.launchPersistentContext(folder, launchOptions());
  profile.setDefaultTimeout(TIMEOUT);
  return profile;
}

function launchOptions() {
  if (!process.env.CHROMIUM) {
    throw new Error("CHROMIUM is not set: run `cargo xtask browser`, or set it to the browser's program");
  }
  return {
    executablePath: process.env.CHROMIUM,
    args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
    timeout: 3 * TIMEOUT,
  };
}

/**
 * Collects the console errors and uncaught exceptions of all pages in `context`, and blocks and collects
 * their requests to any origin but `origins`.
 * @param {import("playwright-core").BrowserContext} context
 * @param {Set<string>} origins May grow afterwards.
 * @returns {Promise<string[]>} A list that grows as things go wrong.
 */
export async function watch(context, origins) {
  const problems = [];
  context.on("console", (message) => {
    if (message.type() === "error") problems.push(`console error: ${message.text()} (${message.location().url})`);
  });
  context.on("weberror", (event) => problems.push(`page error: ${event.error().stack || event.error()}`));
  const isForeign = (url) => /^https?:$/.test(url.protocol) && !origins.has(url.origin);
  await context.route(isForeign, (route) => {
    problems.push(`request to another host: ${route.request().url()}`);
    return route.abort();
  });
  return problems;
}
