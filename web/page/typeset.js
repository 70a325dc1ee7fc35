// Typesets irred's text notation. Plain HTML, unlike MathML, breaks a long polynomial into lines.

import { element } from "./dom.js";

/** @import { Child } from "./dom.js" */

const TOKEN = new RegExp(
  [
    /\^(?<exponent>-?\d+|\(-?\d+\/\d+\))/,
    /sqrt\((?<radicand>\d+)\)/,
    /(?<root>sqrt(?=\())/,
    /(?<letters>\p{L}+)_?(?<index>\d*)(?![\p{L}\p{N}_])/u,
    /(?<name>\p{L}[\p{L}\p{N}_]*)/u,
    /(?<top>\d+)\/(?<bottom>\d+)(?![\d^])/,
    /(?<digits>[\d.]+)(?:e(?<scale>-?\d+))?/,
    /(?<times>\*(?=\d))/,
    /./,
  ]
    .map((pattern) => pattern.source)
    .join("|"),
  "gsu",
);

/** @param {string} text */
export const withMinus = (text) => text.replaceAll("-", "−");

/**
 * @param {Child | Child[]} top
 * @param {Child | Child[]} bottom
 */
export function fraction(top, bottom) {
  return element("span", { class: "fraction" }, element("span", {}, top), element("span", {}, bottom));
}

/** @param {string | number} exponent */
const raised = (exponent) => element("sup", {}, withMinus(String(exponent)));

/**
 * @param {string} text
 * @returns {Child[]}
 */
export function formula(text) {
  return Array.from(text.matchAll(TOKEN)).flatMap(({ 0: token, groups = {} }) => {
    const { exponent, radicand, root, letters, index, name, top, bottom, digits, scale, times } = groups;
    if (exponent) return [raised(exponent.replace(/[()]/g, ""))];
    if (radicand || root) return [`√${radicand ?? ""}`];
    if (letters) return [element("var", {}, letters), ...(index ? [element("sub", {}, index)] : [])];
    if (name) return [element("var", {}, name)];
    if (top) return [fraction(top, bottom)];
    if (scale) return [`${digits}·10`, raised(scale)];
    // A narrow space that does not break stands for a product.
    return [times ? "·" : token === "*" ? "\u202f" : withMinus(token)];
  });
}

/**
 * `text` to a power, in brackets where it needs them.
 * @param {string} text
 * @param {number} exponent
 * @param {boolean} isAlone Whether it has no other factor beside it.
 */
export function power(text, exponent, isAlone) {
  const isBare = exponent === 1 ? isAlone || !text.includes(" ") : /^\p{L}[\p{L}\p{N}_]*$/u.test(text);
  return [...formula(isBare ? text : `(${text})`), ...(exponent === 1 ? [] : [raised(exponent)])];
}

/**
 * A formula, which a screen reader reads as `text`.
 * @param {string} text
 * @param {Child[]} children
 */
export function math(text, children = formula(text)) {
  return element("span", { class: "math", role: "math", "aria-label": text }, children);
}
