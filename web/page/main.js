// Runs what the form asks for, and shows the answer.

import { button, element, part, saveButton } from "./dom.js";
import * as engine from "./engine.js";
import { EXAMPLES } from "./examples.js";
import { adapt, form, fragmentOf, input, read, restore } from "./form.js";
import { proved, VIEWS } from "./results.js";
import { callOf, isProvable } from "./tasks.js";

/** @import { Failure } from "./engine.js" */
/** @import { Call } from "./tasks.js" */

/** In characters. Beyond these, a text box, a link or a typeset result makes a browser slow. */
const MAX_INPUT = 2_000_000;
const MAX_LINK = 100_000;
const MAX_SHOWN = 40_000;

/** @type {Record<string, string>} */
const TITLES = {
  syntax: "Syntax error",
  ambiguous: "Ambiguous input",
  limit: "Too large",
  internal: "A fault in irred",
};

const bar = /** @type {HTMLProgressElement} */ (part("bar"));
const stopButton = /** @type {HTMLButtonElement} */ (part("stop"));

/** The number of the latest run, which alone may change the page. */
let latest = 0;

/** @param {string} text */
function setStatus(text) {
  part("status").textContent = text;
}

/** @param {boolean} isWorking */
function setWorking(isWorking) {
  if (!isWorking && document.activeElement === stopButton) part("run").focus();
  stopButton.disabled = part("working").hidden = !isWorking;
}

/** @param {{ step: string, done: number, total?: number, text?: string }} progress */
function showProgress({ step, done, total, text }) {
  part("stage").textContent =
    `${step}${text ? `: ${text}` : total ? `: ${done} of ${total}` : done ? `: ${done}` : ""}`;
  if (total) bar.value = done / total;
  else bar.removeAttribute("value");
}

/** @param {{ step: string, text?: string, seconds?: number }} step */
function showStep({ step, text, seconds = 0 }) {
  // Times of less than 10 ms only bury the remarks.
  if (text === undefined && seconds < 0.01) return;
  const words = element("span", text ? {} : { class: "aside" }, text ?? `took ${seconds.toFixed(2)} s`);
  part("steps").append(element("li", {}, element("b", {}, step), words));
  part("explanation").hidden = false;
}

/**
 * Shows an error, and marks its place in `text` if it has one.
 * @param {Failure} failure
 * @param {string} text
 */
function showError({ kind, message, line, column }, text) {
  const place = line && column ? ` at line ${line}, column ${column}` : "";
  const title = element("strong", { class: "refused" }, `${TITLES[kind] ?? "Refused"}${place}: `);
  // The form has its own names for the options.
  part("error").replaceChildren(title, message.replace(/^--[a-z]+: /, ""));
  setStatus("No result");
  if (!line || !column) return;
  const lines = text.split("\n");
  const characters = Array.from(lines[line - 1] ?? "");
  const slice = (/** @type {number} */ from, /** @type {number} */ to) =>
    characters.slice(Math.max(0, from), to).join("");
  const culprit = slice(column - 1, column);
  const mark = element("mark", {}, culprit || "\u00a0");
  part("error").append(element("pre", {}, slice(column - 31, column - 1), mark, slice(column, column + 30)));
  if (input.value !== text) return;
  const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, slice(0, column - 1).length);
  input.setAttribute("aria-invalid", "true");
  input.focus({ preventScroll: true });
  input.setSelectionRange(start, start + culprit.length);
}

/**
 * Runs a call, with progress. Gives nothing if it was stopped or refused, which is then shown.
 * @param {Call} call
 * @param {Record<string, (value: any) => void>} listeners
 */
async function work(call, listeners) {
  const [number, start] = [++latest, performance.now()];
  part("error").replaceChildren();
  setStatus("Working…");
  setWorking(true);
  showProgress({ step: "starting", done: 0 });
  const { result, error, isStopped } = await engine.run(call, { ...listeners, progress: showProgress });
  if (number !== latest) return undefined;
  setWorking(false);
  setStatus(isStopped ? "Stopped" : `Done in ${((performance.now() - start) / 1000).toFixed(2)} s`);
  if (error) showError(error, call.input);
  return result;
}

/**
 * Makes a certificate for the result of `call`, and offers to save it and to check it.
 * @param {Call} call
 */
async function certify(call) {
  let text = "";
  const keep = (/** @type {string} */ certificate) => {
    text = certificate;
  };
  if ((await work({ ...call, wants: ["certificate"] }, { certificate: keep })) === undefined) return;
  const verdict = element("div");
  const check = button("Check certificate", async () => {
    // The checker also confirms that the proof is of this very input.
    const { mod = false, ext = false } = call.options;
    const options = { input: call.input, mod, ext };
    const statements = await work({ command: "verify", input: text, options, wants: [] }, {});
    if (statements) verdict.replaceChildren(...proved(statements));
  });
  const about = `The certificate has ${new Blob([text]).size} bytes. A small checker that shares no code with the factoring reads it.`;
  const buttons = element("div", { class: "buttons" }, check, saveButton("Save certificate", "proof.jsonl", text));
  part("proof").replaceChildren(element("p", { class: "aside" }, about), buttons, verdict);
  check.focus();
}

/**
 * @param {Call} call
 * @param {unknown} result
 * @param {string} svg
 */
function showResult(call, result, svg) {
  const isText = typeof result === "string";
  const text = isText ? result : JSON.stringify(result);
  if (isText || (text.length > MAX_SHOWN && call.command !== "verify")) {
    part("result").append(element("pre", { tabindex: "0" }, text.slice(0, MAX_SHOWN)));
    const advice = `These are the first ${MAX_SHOWN} of ${text.length} characters. Save the result to get them all.`;
    if (text.length > MAX_SHOWN) part("result").append(element("p", { class: "aside" }, advice));
  } else {
    part("result").append(...VIEWS[call.command](result));
  }
  const isJson = !isText || call.options.format === "json";
  if (isProvable(call)) part("actions").append(button("Make a certificate", () => certify(call)));
  part("actions").append(saveButton("Save result", isJson ? "result.json" : "result.txt", `${text}\n`));
  if (!svg) return;
  const alt = call.options.over ? "The roots in the complex plane" : "The Gram-Schmidt profile, before and after";
  // A phone shows the picture at half its size, so its labels are made larger.
  const shown = innerWidth < 500 ? svg.replace('font-size="13"', 'font-size="19"') : svg;
  part("picture").append(element("img", { src: `data:image/svg+xml,${encodeURIComponent(shown)}`, alt }));
  part("actions").append(saveButton("Save picture", "picture.svg", svg));
}

/** Stops any run, and clears its answer. */
function clear() {
  latest += 1;
  engine.stop();
  setWorking(false);
  setStatus("");
  for (const id of ["error", "result", "notes", "picture", "actions", "proof", "steps"]) part(id).replaceChildren();
  part("explanation").hidden = true;
  input.removeAttribute("aria-invalid");
}

/** @param {string} size */
function refuseLarge(size) {
  const message = `the input has ${size}, and this page takes ${MAX_INPUT}. The command line has no such limit.`;
  showError({ kind: "limit", message }, "");
  part("answer").scrollIntoView({ block: "nearest" });
}

/** Puts the form into the address. False if it is too long for a link. */
function updateAddress() {
  const fragment = input.value.length > MAX_LINK ? "" : fragmentOf(read());
  history.replaceState(null, "", fragment || location.pathname + location.search);
  return fragment !== "";
}

async function run() {
  clear();
  updateAddress();
  const call = callOf(read());
  if (call.input.length > MAX_INPUT) return refuseLarge(`${call.input.length} characters`);
  let svg = "";
  const result = await work(call, {
    explain: showStep,
    notes: ({ text }) => part("notes").append(element("li", {}, `Note: ${text}`)),
    plot: (text) => {
      svg = text;
    },
  });
  if (result !== undefined) showResult(call, result, svg);
  // On a narrow screen the answer is below the form.
  const { top } = part("answer").getBoundingClientRect();
  if (top < 0 || top > 0.75 * innerHeight) part("answer").scrollIntoView({ block: result ? "start" : "nearest" });
}

function followLink() {
  if (restore(location.hash)) return run();
  if (!location.hash) return;
  clear();
  showError({ kind: "link", message: "this link is incomplete, or asks for a choice that the page does not have" }, "");
}

async function copyLink() {
  if (!updateAddress()) return setStatus("The input is too long for a link");
  try {
    await navigator.clipboard.writeText(location.href);
    setStatus("Link copied");
  } catch {
    setStatus("Copy the link from the address bar");
  }
}

/** @param {Event} event */
async function openFile(event) {
  const file = /** @type {HTMLInputElement} */ (event.target).files?.[0];
  if (!file) return;
  clear();
  if (file.size > MAX_INPUT) return refuseLarge(`${file.size} bytes`);
  input.value = await file.text();
  return run();
}

for (const [group, examples] of Object.entries(EXAMPLES)) {
  const links = Object.entries(examples).map(([name, values]) => {
    const link = element("a", { class: "example", href: fragmentOf(values) }, name);
    // A link to the present address fires no event of its own.
    link.addEventListener("click", () => link.hash === location.hash && followLink());
    return link;
  });
  part("examples").append(element("h3", {}, group), element("div", { class: "buttons" }, links));
}

form.addEventListener("change", adapt);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  run();
});
addEventListener("keydown", (event) => {
  if (event.key === "Escape") engine.stop();
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && event.target instanceof HTMLTextAreaElement) run();
});
addEventListener("hashchange", followLink);
stopButton.addEventListener("click", engine.stop);
part("link").addEventListener("click", copyLink);
part("file").addEventListener("change", openFile);

engine.prepare();
followLink();
