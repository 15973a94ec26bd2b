// A static host for the tests.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

/** The site is never at the root, since it must work from any folder. */
const FOLDER = "/course/deltahat/";

const MEDIA_TYPES = {
  ".css": "text/css; charset=utf-8",
  ".dh": "text/plain; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".mjs": "text/javascript; charset=utf-8",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

const withoutNulls = (headers) => Object.fromEntries(Object.entries(headers).filter(([, value]) => value !== null));

/**
 * Serves files on a free loopback port, which makes it an origin of its own.
 * @param {object} options
 * @param {string} [options.folder] The folder to serve.
 * @param {Record<string, string | Buffer | null>} [options.files] Files laid over it; `null` removes one.
 * @param {Record<string, string | null>} [options.headers] Headers for every file, over the usual ones; `null` removes one.
 * @param {Record<string, string>} [options.types] Media types by extension, over the usual ones.
 * @returns {Promise<{ url: string, served: string[], close: () => Promise<void> }>} `url` ends in a slash, and
 *   `served` grows by the name of each file that is sent.
 */
export async function serve({ folder, files = {}, headers = {}, types = {} }) {
  const served = [];
  const server = createServer(async (request, response) => {
    try {
      const path = decodeURIComponent(new URL(request.url, "http://localhost").pathname);
      const name = path.slice(FOLDER.length) || "index.html";
      if (!path.startsWith(FOLDER) || name.includes("..") || files[name] === null) throw new Error("Not found");
      const content = files[name] ?? (await readFile(join(folder, name)));
      response.writeHead(200, withoutNulls({
        "Content-Type": types[extname(name)] ?? MEDIA_TYPES[extname(name)] ?? "application/octet-stream",
        // As on GitHub Pages. Pages of other origins need it to fetch the module.
        "Access-Control-Allow-Origin": "*",
        ...headers,
      }));
      response.end(content);
      served.push(name);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}${FOLDER}`,
    served,
    async close() {
      if (!server.listening) return;
      server.close();
      server.closeAllConnections();
      await once(server, "close");
    },
  };
}
