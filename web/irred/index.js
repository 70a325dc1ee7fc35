// Spells each call as the words of a command, and has the command line's own code run it.

import { bind } from "./bindings.js";

/** @import { ErrorKind, Irred } from "./index.d.ts" */

const COMMANDS = [
  ["factor", "squarefree", "irreducible", "roots", "expand", "gcd", "resultant", "discriminant", "apart", "lift"],
  ["example", "verify", "lll", "bkz", "hkz", "svp", "cvp", "vectors", "kernel", "relation", "minpoly", "approximate"],
  ["smallRoots"],
].flat();

/** The options that are functions, and the event that each one gets. */
const LISTENERS = new Map([
  ["explain", "step"],
  ["progress", "progress"],
  ["notes", "note"],
  ["certificate", "certificate"],
  ["plot", "plot"],
]);

/** The events that carry the text of a file; the others carry JSON. */
const FILES = ["certificate", "plot"];

/** WebAssembly never gives memory back, so an instance that has grown beyond this is dropped. */
const KEPT_BYTES = 256 * 2 ** 20;

export class IrredError extends Error {
  /** @param {{ kind: ErrorKind, message: string, line?: number, column?: number, excerpt?: string }} details */
  constructor({ kind, message, ...place }) {
    super(message);
    this.name = "IrredError";
    this.kind = kind;
    Object.assign(this, place);
  }
}

/** @param {string} message */
const misuse = (message) => new IrredError({ kind: "usage", message });

/** @param {string} name */
const hyphenated = (name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/**
 * A value as the command line would read it. An array is a list in brackets.
 * @param {unknown} value
 * @returns {string}
 */
function spell(value) {
  if (Array.isArray(value)) return `[${Array.from(value, spell).join(", ")}]`;
  if (typeof value === "string" || typeof value === "bigint") return String(value);
  if (typeof value !== "number") {
    throw misuse(`expected a string, a number, a bigint or an array, not ${value === null ? value : typeof value}`);
  }
  if (!Number.isFinite(value)) throw misuse(`${value} is not a finite number`);
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw misuse(`the number ${value} may have been rounded; give it as a bigint or a string`);
  }
  return String(value);
}

/** One call: its words, the files that it may read, and the functions that listen to it. */
class Request {
  /** @type {Map<string, string>} */
  files = new Map();
  /** @type {Map<string, Function>} */
  listeners = new Map();

  /**
   * @param {string} command
   * @param {unknown[]} inputs
   * @param {Record<string, unknown>} options
   */
  constructor(command, inputs, options) {
    if (inputs.length === 0) throw misuse(`${command} needs an input`);
    this.words = [hyphenated(command), "--format=json"];
    for (const [name, value] of Object.entries(options)) this.add(name, value);
    if (options.quiet) this.listeners.delete("note");
    else if (!this.listeners.has("note")) this.listeners.set("note", warn);
    const texts = inputs.map(spell);
    this.words = this.words.concat(
      "--",
      command === "verify" ? texts.map((text) => this.file("certificate", text)) : texts,
    );
  }

  /**
   * @param {string} name
   * @param {unknown} value
   */
  add(name, value) {
    if (value === undefined || value === false) return;
    const [option, event] = [`--${hyphenated(name)}`, LISTENERS.get(name)];
    if (event) {
      if (typeof value !== "function") throw misuse(`the option ${name} takes a function`);
      this.listeners.set(event, value);
      if (FILES.includes(event)) this.words.push(`${option}=${event}`);
    } else if (value === true) {
      this.words.push(option);
    } else if (name === "input") {
      this.words.push(`${option}=${this.file(name, spell(value))}`);
    } else if (Array.isArray(value) && (name === "ext" || name === "vars")) {
      for (const item of value) this.words.push(`${option}=${spell(item)}`);
    } else {
      const text = spell(value);
      this.words.push(`${option}=${Array.isArray(value) && name === "bound" ? text.slice(1, -1) : text}`);
    }
  }

  /**
   * Offers `text` as the file `name`.
   * @param {string} name
   * @param {string} text
   */
  file(name, text) {
    this.files.set(name, text);
    return name;
  }
}

/** @param {{ text: string }} note */
function warn(note) {
  console.warn(`irred: note: ${note.text}`);
}

/** The module with a memory of its own. After anything is thrown through it, its state is not to be trusted. */
class Instance {
  /** @type {Request | undefined} */
  request;
  /** @type {{ output: string, error?: string, panic?: string }} */
  outcome = { output: "" };
  /** Whether a listener is running, or has thrown. */
  isInListener = false;

  bindings = bind(this);
  /** @type {WebAssembly.Memory | undefined} */
  memory;

  /**
   * Chromium's main thread can start a module above 8 MiB only so.
   * @param {WebAssembly.Module} module
   */
  async start(module) {
    this.memory = (await this.bindings({ module_or_path: module })).memory;
    return this;
  }

  /** @param {WebAssembly.Module} module */
  startNow(module) {
    this.memory = this.bindings.initSync({ module }).memory;
    return this;
  }

  /**
   * @param {string} event
   * @param {string} text
   */
  emit(event, text) {
    if (event === "output") {
      this.outcome.output += text;
    } else if (event === "error" || event === "panic") {
      this.outcome[event] ??= text;
    } else {
      const listener = this.request?.listeners.get(event);
      this.isInListener = true;
      listener?.(FILES.includes(event) ? text : JSON.parse(text));
      this.isInListener = false;
    }
  }

  /** @param {string} event */
  wants(event) {
    return this.request?.listeners.has(event) ?? false;
  }

  /** @param {string} name */
  read(name) {
    return this.request?.files.get(name);
  }

  /** @param {Request} request */
  run(request) {
    this.request = request;
    try {
      this.bindings.run(request.words);
      return this.outcome;
    } catch (cause) {
      throw this.isInListener ? cause : Object.assign(this.crash(cause), { cause });
    } finally {
      this.request = undefined;
      this.outcome = { output: "" };
    }
  }

  /** @param {unknown} cause */
  crash(cause) {
    const { panic } = this.outcome;
    // A failed allocation is the only abort without a panic, except that the big integers do panic.
    // A range error is a full stack, or too long a string.
    const isAbort = cause instanceof WebAssembly.RuntimeError && /unreachable/i.test(cause.message);
    if (panic === undefined ? isAbort || cause instanceof RangeError : panic.endsWith("out of memory")) {
      return new IrredError({ kind: "limit", message: "the memory ran out" });
    }
    return new IrredError({ kind: "internal", message: `a fault in irred: ${panic ?? cause}` });
  }
}

/** @param {string} line */
function parsed(line) {
  const { input: _, ...result } = JSON.parse(line);
  return result;
}

/**
 * @param {WebAssembly.Module} module
 * @returns {Promise<Irred>}
 */
async function commands(module) {
  /** @type {Instance | undefined} */
  let idle = await new Instance().start(module);

  /** @param {Request} request */
  function run(request) {
    // A listener that calls irred again finds no idle instance, and gets a new one.
    const instance = idle ?? new Instance().startNow(module);
    idle = undefined;
    try {
      const outcome = instance.run(request);
      if ((instance.memory?.buffer.byteLength ?? 0) <= KEPT_BYTES) idle = instance;
      return outcome;
    } finally {
      // If no spare can be started, the next call tries again and reports the cause.
      if (!idle)
        new Instance().start(module).then(
          (spare) => {
            idle ??= spare;
          },
          () => {},
        );
    }
  }

  /**
   * @param {string} command
   * @param {unknown[]} inputs
   */
  function call(command, inputs) {
    const last = inputs.at(-1);
    const hasOptions = Object.prototype.toString.call(last) === "[object Object]" || last === undefined;
    const options = /** @type {Record<string, unknown>} */ ((hasOptions && inputs.pop()) || {});
    const { output, error } = run(new Request(command, inputs, options));
    if (error !== undefined) throw new IrredError(JSON.parse(error));
    if (options.format) return output.slice(0, -1);
    const isList = command === "verify" || (command === "vectors" && !options.count);
    return isList ? output.split("\n").slice(0, -1).map(parsed) : parsed(output);
  }

  /** @param {string} name */
  const method = (name) => [name, /** @param {unknown[]} inputs */ (...inputs) => call(name, inputs)];
  return Object.freeze(Object.fromEntries(COMMANDS.map(method)));
}

/** @param {URL} url */
async function download(url) {
  // Not an import, which a bundler for browsers would try to follow.
  const files = url.protocol === "file:" && globalThis.process?.getBuiltinModule?.("node:fs/promises");
  if (files) return files.readFile(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot load ${url}: status ${response.status}`);
  return response.arrayBuffer();
}

/** @param {URL | BufferSource | WebAssembly.Module} source */
export async function load(source = new URL("./irred.wasm", import.meta.url)) {
  if (source instanceof WebAssembly.Module) return commands(source);
  return commands(await WebAssembly.compile(source instanceof URL ? await download(source) : source));
}
