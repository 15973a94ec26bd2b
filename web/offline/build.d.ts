// What `cargo xtask build` puts in scope before sw.js.

/** The checksum of each file to keep, by its path inside the site. */
declare const FILES: Record<string, string>;

/** A checksum of all of them. */
declare const VERSION: string;
