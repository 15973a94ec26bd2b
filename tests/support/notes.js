// Someone else's pages, with embeds in them.

import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { withPage } from "./index.js";

/** A whole page round `body`. */
export const html = (body) =>
  `<!doctype html><html lang="en"><meta charset="utf-8"><title>Notes</title><link rel="icon" href="data:,"><body>${body}`;

/**
 * Runs `body` on notes that have an origin of their own and take the script from the site.
 * @param {string} content
 * @param {object} options Those of `withPage`, and `files` to serve beside the notes.
 */
export function withNotes(content, { files, ...options }, body) {
  return withPage({ open: null, ...options }, async (page, tools) => {
    const notes = html(`<script src="${tools.url}deltahat.js" defer></script><main><h1>Notes</h1>${content}</main>`);
    await page.goto((await tools.serve({ files: { "index.html": notes, ...files } })).url);
    await body(page, tools);
  });
}

/** The names of the states in a diagram, once it is drawn. */
export async function stateNames(scope, role = "source") {
  const states = scope.locator(`svg.diagram[data-role=${role}] g.state`);
  await states.first().waitFor();
  return states.evaluateAll((all) => all.map((state) => state.dataset.state));
}

/** Waits until the player in `scope` is at `step`. */
export function atStep(scope, step) {
  return scope.locator(`.player [aria-valuetext^="${step} of"]`).waitFor();
}

/** A folder that lasts as long as the test `t`. */
export async function scratchFolder(t) {
  const folder = await mkdtemp(join(tmpdir(), "deltahat-"));
  t.after(() => rm(folder, { recursive: true }));
  return folder;
}
