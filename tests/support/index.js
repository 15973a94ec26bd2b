// What browser tests import. Each test file gets one browser and one server; each test a fresh profile.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after } from "node:test";
import { fileURLToPath } from "node:url";

import { launch, TIMEOUT, watch } from "./browser.js";
import { serve } from "./server.js";

export { assertAccessible, auditLayout } from "./audits.js";

/** The built site. */
export const DIST = fileURLToPath(new URL("../../dist/", import.meta.url));

/** Options for a test that needs what `--dev` leaves out. */
export const RELEASE_ONLY = { skip: ["dev", "complete"].includes(process.env.DELTAHAT_BUILD) && "needs a release build" };

/** Options for a test that needs the standalone script or the service worker. */
export const COMPLETE_ONLY = { skip: process.env.DELTAHAT_BUILD === "dev" && "needs --complete or a release build" };

/** Options of `withPage` for a small phone. */
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

const DEFAULTS = { viewport: { width: 1280, height: 800 }, colorScheme: "light", reducedMotion: "reduce" };

const browser = await launch();
const site = await serve({ folder: DIST });
after(() => Promise.all([browser.close(), site.close()]));

/**
 * The text of a file in `tests/cases`.
 * @param {string} name Such as `course/nfa-ends-in-01.dh`.
 */
export function readCase(name) {
  return readFileSync(new URL(`../cases/${name}`, import.meta.url), "utf8");
}

/**
 * The fragment of a link, such as `#text=…&op=subset`.
 * @param {Record<string, string | number>} fields
 */
export function fragment(fields) {
  return `#${Object.entries(fields).map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&")}`;
}

/**
 * Waits until Deltahat has drawn the page, or has said why it cannot.
 * @param {import("playwright-core").Page} page
 */
export async function started(page) {
  await page.locator("#deltahat-page > :not(noscript, .deltahat-notice[role=status])").first().waitFor({ state: "attached" });
}

/**
 * Runs `body` on a page in a fresh profile. Fails on a console error, an uncaught exception or a request to
 * another host, in that page or any other that it opens.
 *
 * @param {object} options Those of Playwright's `newContext` (`viewport`, `hasTouch`, `colorScheme`,
 *   `reducedMotion`, `permissions`, …), and:
 * @param {string | null} [options.open] Where to start, relative to the site; `null` for a blank page.
 * @param {RegExp[]} [options.expectErrors] Errors that must occur, and so do not fail the test.
 * @param {(page: import("playwright-core").Page, tools: { url: string, serve: typeof serve }) => Promise<void>} body
 *   `url` is the site's address. `serve` starts another host, which the page may use until the test ends.
 */
export async function withPage({ open = "", expectErrors = [], ...options }, body) {
  const context = await browser.newContext({ ...DEFAULTS, ...options });
  context.setDefaultTimeout(TIMEOUT);
  const origins = new Set([new URL(site.url).origin]);
  const problems = await watch(context, origins);
  const unexpected = () => problems.filter((problem) => !expectErrors.some((error) => error.test(problem)));
  const hosts = [];
  const serveMore = async (what) => {
    const host = await serve(what);
    hosts.push(host);
    origins.add(new URL(host.url).origin);
    return host;
  };
  try {
    const page = await context.newPage();
    if (open !== null) {
      await page.goto(new URL(open, site.url).href);
      await started(page);
    }
    await body(page, { url: site.url, serve: serveMore });
    // One round trip, so that errors already on their way arrive.
    if (!page.isClosed()) await page.title();
  } catch (cause) {
    // A panic in the page explains more than the timeout that follows from it.
    throw unexpected().length > 0 ? new Error([cause.message, ...unexpected()].join("\n"), { cause }) : cause;
  } finally {
    await context.close();
    await Promise.all(hosts.map((host) => host.close()));
  }
  assert.deepEqual(unexpected(), []);
  const missing = expectErrors.filter((error) => !problems.some((problem) => error.test(problem)));
  assert.deepEqual(missing, [], "these errors were expected");
}
