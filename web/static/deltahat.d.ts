/** A machine in Deltahat's JSON format. Kinds other than finite automata add fields of their own. */
export interface Machine {
  format: "deltahat";
  version: number;
  kind: string;
  title?: string;
  alphabet?: string[];
  states?: { name: string; start?: boolean; final?: boolean; output?: string; x?: number; y?: number }[];
  /** A `read` of `null` is ε. */
  transitions?: { from: string; to: string; read: string | null; output?: string }[];
  [field: string]: unknown;
}

/** A parsed machine, or text in any format that the page opens, a link included. */
export type Source = Machine | string;

/** Named as in a link: `op`, `step`, `word`, `with`, `sets`, and the settings of an operation. `true` turns a flag on. */
export interface Options {
  /** The second machine of an operation on two. */
  with?: Source;
  [name: string]: Source | number | boolean | null | undefined;
}

export interface LinkOptions extends Options {
  /** The address of the page that a link opens. */
  base?: string;
}

export interface Outcome {
  verdict: "accept" | "reject" | "undecided";
  accepted: boolean;
  /** What a Moore or Mealy machine prints. */
  output: string | null;
  /** A sentence that says why. */
  reason: string;
}

export interface Comparison {
  equivalent: boolean;
  /** A shortest word that only one of the two accepts. */
  word: string | null;
  accepted_by: 1 | 2 | null;
}

/** What a promise is rejected with. An error in a machine's text has a place, counted from 1. */
export interface Problem extends Error {
  line?: number;
  column?: number;
}

/** Reads a machine. */
export function parse(source: Source): Promise<Machine>;
/** Runs a word; `""` is the empty word. */
export function run(machine: Source, word: string): Promise<Outcome>;
/** The result of an operation such as `"subset"`. */
export function apply(operation: string, machine: Source, options?: Options): Promise<Machine>;
/** Whether two machines accept the same words. */
export function equivalent(first: Source, second: Source): Promise<Comparison>;
/** The machine in a format such as `"text"`, `"dot"` or `"tikz"`. */
export function convert(machine: Source, format: string, options?: LinkOptions): Promise<string>;
/** The diagram as a standalone SVG file. */
export function toSvg(machine: Source, options?: Options): Promise<string>;
/** A link that holds the machine. */
export function toLink(machine: Source, options?: LinkOptions): Promise<string>;

export interface Api {
  parse: typeof parse;
  run: typeof run;
  apply: typeof apply;
  equivalent: typeof equivalent;
  convert: typeof convert;
  toSvg: typeof toSvg;
  toLink: typeof toLink;
}

declare global {
  /** The API, on a page that includes deltahat.js or deltahat.standalone.js. */
  var deltahat: Api;
}
