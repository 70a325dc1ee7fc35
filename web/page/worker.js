// Runs the calls that engine.js sends, and reports their events.

import { IrredError, load } from "./irred/index.js";

/** @import { Call } from "./tasks.js" */

/** Less than the package allows, since a phone ends a page that takes a gigabyte. */
const MAX_MEMORY = "512M";
/** More steps than anyone reads would only slow the page. */
const MAX_STEPS = 1000;

/** @type {Promise<any> | undefined} */
let irred;

/** @param {string} event */
const reporter = (event) => (/** @type {unknown} */ value) => postMessage({ event, value });

addEventListener(
  "message",
  async (/** @type {MessageEvent<{ module: WebAssembly.Module, call: Call }>} */ { data }) => {
    const { command, input, options, wants } = data.call;
    const listeners = Object.fromEntries(["notes", "progress", ...wants].map((event) => [event, reporter(event)]));
    let steps = 0;
    listeners.explain &&= (step) => {
      if (++steps <= MAX_STEPS) reporter("explain")(steps < MAX_STEPS ? step : { step: "…", text: "and more steps" });
    };
    try {
      irred ??= load(data.module);
      reporter("result")((await irred)[command](input, { ...options, ...listeners, maxMemory: MAX_MEMORY }));
    } catch (error) {
      const details = error instanceof IrredError ? { ...error, message: error.message } : { message: String(error) };
      reporter("error")({ kind: "internal", ...details });
    }
  },
);
