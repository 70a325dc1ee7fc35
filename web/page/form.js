// The form, and the link that restores it.

import { element, part } from "./dom.js";
import { ALGORITHMS, controlsOf, FIELDS, TASKS } from "./tasks.js";

/** @import { Values } from "./tasks.js" */

export const form = /** @type {HTMLFormElement} */ (part("form"));

const controls = /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ (Array.from(form.querySelectorAll("[name]")));

/** @param {string} name */
const control = (name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));

export const input = control("input");

/** @returns {Values} */
export const read = () => Object.fromEntries(controls.map(({ name, value }) => [name, value]));

control("task").append(...Object.entries(TASKS).map(([value, { name }]) => new Option(name, value)));
control("field").append(...Object.entries(FIELDS).map(([value, { name }]) => new Option(name, value)));
for (const [label, names] of Object.entries(ALGORITHMS)) {
  const options = names.map((name) => new Option(name));
  control("algorithm").append(...(label ? [element("optgroup", { label }, options)] : options));
}

const DEFAULTS = read();

/** Shows only what applies to the chosen task and field. */
export function adapt() {
  const { noun, hint, fields = ["Q"] } = TASKS[control("task").value];
  for (const option of control("field").querySelectorAll("option")) {
    option.hidden = option.disabled = !fields.includes(option.value);
  }
  if (!fields.includes(control("field").value)) control("field").value = fields[0];
  const shown = controlsOf(read());
  for (const node of controls) node.closest("label")?.toggleAttribute("hidden", !shown.includes(node.name));
  part("file-row").hidden = control("task").value !== "verify";
  part("input-name").textContent = noun;
  part("hint").textContent = hint;
}

/**
 * The fragment of a link, which no server is sent.
 * @param {Values} values
 */
export function fragmentOf(values) {
  const all = { ...DEFAULTS, ...values };
  return `#${new URLSearchParams(controlsOf(all).map((name) => [name, all[name]]))}`;
}

/**
 * Fills the form from a fragment. False if that has no input, or names a choice that is not offered.
 * @param {string} fragment
 */
export function restore(fragment) {
  const given = new URLSearchParams(fragment.slice(1));
  for (const node of controls) {
    node.value = given.get(node.name) ?? DEFAULTS[node.name];
    if (node instanceof HTMLSelectElement && node.selectedIndex < 0) node.value = DEFAULTS[node.name];
  }
  adapt();
  const isKept = (/** @type {{ name: string, value: string }} */ { name, value }) =>
    name === "input" || (given.get(name) ?? value) === value;
  return given.has("input") && controls.every(isKept);
}
