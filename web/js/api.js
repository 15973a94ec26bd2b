// The JavaScript API, the same in the script and in the ES module. deltahat.d.ts describes it.

/* exported makeApi */

/**
 * @param {() => Promise<Bindings>} load
 * @param {string} site The address that links lead to unless another is given.
 * @returns {import("../static/deltahat.d.ts").Api}
 */
function makeApi(load, site) {
  /** @param {unknown} value A machine, or the value of an option. */
  const text = (value) => (typeof value === "object" ? JSON.stringify(value) : String(value ?? ""));

  /** @param {import("../static/deltahat.d.ts").Options} options */
  const parameters = (options) =>
    Object.entries(options)
      .filter(([, value]) => value !== undefined && value !== null && value !== false)
      .flatMap(([name, value]) => [name, value === true ? "" : text(value)]);

  /** @type {import("../static/deltahat.d.ts").Api["convert"]} */
  const convert = async (machine, format, { base = site, ...options } = {}) =>
    (await load()).api_convert(text(machine), text(format), text(base), parameters(options));

  return {
    parse: async (source) => JSON.parse(await convert(source, "json")),
    run: async (machine, word) => (await load()).api_run(text(machine), text(word)),
    apply: async (name, machine, options = {}) =>
      JSON.parse((await load()).api_apply(text(name), text(machine), parameters(options))),
    equivalent: async (first, second) => (await load()).api_equivalent(text(first), text(second)),
    convert,
    toSvg: (machine, options) => convert(machine, "svg", options),
    toLink: async (machine, options) => (await convert(machine, "link", options)).trimEnd(),
  };
}
