// The worker, as the page sees it. Stopping ends the worker, so that even one long operation stops at once.

/** @import { Call } from "./tasks.js" */
/** @typedef {{ kind: string, message: string, line?: number, column?: number }} Failure */
/** @typedef {{ result?: any, error?: Failure, isStopped?: boolean }} Outcome */

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;
/** @type {Worker | undefined} */
let worker;
/** @type {((outcome: Outcome) => void) | undefined} */
let endCurrent;

/** Downloads and compiles the module, once for all workers. */
export function prepare() {
  compiled ??= fetch(new URL("./irred/irred.wasm", import.meta.url)).then(async (response) => {
    if (!response.ok) throw new Error(`status ${response.status}`);
    return WebAssembly.compile(await response.arrayBuffer());
  });
  compiled.catch(() => {
    compiled = undefined;
  });
  return compiled;
}

/** @param {Outcome} outcome */
function abandon(outcome) {
  if (!endCurrent) return;
  worker?.terminate();
  worker = undefined;
  endCurrent(outcome);
}

export const stop = () => abandon({ isStopped: true });

/**
 * Runs a call in place of any that is running. `listeners` get its events by name.
 * @param {Call} call
 * @param {Record<string, (value: any) => void>} listeners
 * @returns {Promise<Outcome>}
 */
export function run(call, listeners) {
  stop();
  return new Promise((resolve) => {
    const end = (/** @type {Outcome} */ outcome) => {
      endCurrent = undefined;
      resolve(outcome);
    };
    const isCurrent = () => endCurrent === end;
    const fail = (/** @type {string} */ cause) => {
      if (isCurrent()) abandon({ error: { kind: "loading", message: `irred could not be started: ${cause}` } });
    };
    endCurrent = end;
    worker ??= new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    worker.onerror = (event) => fail(event.message ?? "its worker did not load");
    worker.onmessage = ({ data: { event, value } }) => {
      if (!isCurrent()) return;
      if (event === "result" || event === "error") end({ [event]: value });
      else listeners[event]?.(value);
    };
    prepare().then(
      (module) => isCurrent() && worker?.postMessage({ module, call }),
      (error) => fail(error.message),
    );
  });
}
