// The package's results, typeset.

import { element } from "./dom.js";
import { formula, fraction, math, power, withMinus } from "./typeset.js";

/** @import { Child } from "./dom.js" */
/** @import { Disc, Factor, Factorization, NumericalRoots, ResidueRoots, Roots } from "./irred/index.js" */

/** @param {(Child | Child[])[]} children */
const display = (...children) => element("div", { class: "display", tabindex: "0" }, ...children);

/** @param {(Child | Child[])[]} children */
const remark = (...children) => element("p", { class: "aside" }, ...children);

/**
 * @param {number} count
 * @param {string} noun
 */
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/**
 * @param {string[]} titles
 * @param {Child[][]} rows
 */
function table(titles, rows) {
  const row = (/** @type {"th" | "td"} */ tag, /** @type {Child[]} */ cells) =>
    element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  return element(
    "table",
    {},
    titles.length ? row("th", titles) : [],
    rows.map((cells) => row("td", cells)),
  );
}

/** @param {string[][]} rows */
function matrix(rows) {
  const node = table(
    [],
    rows.map((row) => row.map(withMinus)),
  );
  node.className = "matrix";
  return display(node);
}

/**
 * The words "over …", with what defines the field.
 * @param {{ field?: string, generators?: string[], modulus?: string }} result
 * @returns {Child[]}
 */
function over({ field, generators = [], modulus }) {
  // A radical defines itself.
  const named = generators.filter((generator) => !generator.includes("("));
  const equations = named.flatMap((generator, i) => [i ? " and " : ", where ", math(`${generator} = 0`)]);
  return [field ? ` over ${field}` : "", ...equations, modulus ? `${field ? "," : ""} modulo ${modulus}` : ""];
}

/**
 * @param {string} unit
 * @param {Factor[]} factors
 */
function product(unit, factors) {
  if (factors.length === 0) return math(unit);
  const isAlone = unit === "1" && factors.length === 1;
  const pieces = factors.map(({ factor, multiplicity, extension }) =>
    element("span", { class: "factor" }, extension ? "∏" : "", power(factor, multiplicity, isAlone && !extension)),
  );
  const lead = unit === "1" ? [] : unit === "-1" ? ["−"] : [...power(unit, 1, false), "\u202f"];
  const text = factors.map(({ factor, multiplicity }) => `(${factor})${multiplicity === 1 ? "" : `^${multiplicity}`}`);
  return math([...(unit === "1" ? [] : [`(${unit})`]), ...text].join("*"), [...lead, ...pieces]);
}

/**
 * @param {Factorization} result
 * @param {string} noun
 */
function factorization(result, noun) {
  const { unit, factors } = result;
  const count = factors.reduce((sum, { conjugates = 1 }) => sum + conjugates, 0);
  const isAbsolute = factors.some(({ conjugates }) => conjugates);
  const conjugates = factors.flatMap(({ factor, extension }) =>
    extension ? [remark("The product of ", math(factor), " runs over the roots of ", math(extension), ".")] : [],
  );
  const summary = remark(counted(count, noun), isAbsolute ? " over the algebraic closure" : over(result), ".");
  return [display(product(unit, factors)), summary, ...conjugates];
}

/** @param {Disc} disc */
function centre({ re, im }) {
  if (im === "0") return re;
  return re === "0" ? `${im}*i` : `${re} ${im.startsWith("-") ? `- ${im.slice(1)}` : `+ ${im}`}*i`;
}

/** @param {Roots | NumericalRoots | ResidueRoots} result */
function roots(result) {
  if ("ring" in result) {
    const rows = result.roots.map(({ root, modulus }) => [math(root), math(modulus)]);
    const summary = remark(`The number of roots in ${result.ring} is ${result.count}.`);
    return rows.length ? [display(table(["Residue", "Modulo"], rows)), summary] : [summary];
  }
  if (result.roots.length === 0) {
    return [display("No roots"), remark("There are none", result.field ? over(result) : " in this field", ".")];
  }
  const hasMultiple = result.roots.some(({ multiplicity }) => multiplicity > 1);
  const rows = result.roots.map((root) => [
    ...("re" in root ? [math(centre(root)), math(root.radius)] : [math(root.root)]),
    ...(hasMultiple ? [String(root.multiplicity)] : []),
  ]);
  const titles = ["Root", ...("re" in result.roots[0] ? ["Within"] : []), ...(hasMultiple ? ["Multiplicity"] : [])];
  return [
    display(table(titles, rows)),
    remark(counted(rows.length, hasMultiple ? "distinct root" : "simple root"), over(result), "."),
  ];
}

/** @param {{ polynomial: string, fractions: { numerator: string, denominator: string, power: number }[] }} result */
function partialFractions({ polynomial, fractions }) {
  const whole = polynomial === "0" && fractions.length ? [] : [polynomial];
  const terms = [
    ...whole.map(formula),
    ...fractions.map((term) => [fraction(formula(term.numerator), power(term.denominator, term.power, true))]),
  ];
  const text = [...whole, ...fractions.map((term) => `(${term.numerator})/(${term.denominator})^${term.power}`)];
  return display(
    math(
      text.join(" + "),
      terms.flatMap((term, i) => (i ? [" + ", ...term] : term)),
    ),
  );
}

/** @param {{ statement: string, assumption?: string }[]} statements */
export function proved(statements) {
  if (statements.length === 0) return [remark("The certificate is well-formed, but states nothing.")];
  return statements.map(({ statement }) => {
    const text = statement.length > 2000 ? `${statement.slice(0, 1000)} … ${statement.slice(-1000)}` : statement;
    return element("p", { class: "proved" }, element("strong", {}, "Proved "), text);
  });
}

/**
 * For each command, the nodes that show its result.
 * @type {Record<string, (result: any) => Node[]>}
 */
export const VIEWS = {
  factor: (result) => factorization(result, "distinct irreducible factor"),
  squarefree: (result) => factorization(result, "square-free part"),
  lift: (result) => factorization(result, "factor"),
  roots,
  irreducible: (result) => [
    display(result.irreducible ? "Irreducible" : "Not irreducible"),
    ...(result.field ? [remark("Tested", over(result), ".")] : []),
  ],
  apart: (result) => [partialFractions(result), ...(result.field ? [remark("Split", over(result), ".")] : [])],
  lll: ({ basis }) => [matrix(basis), remark("The rows are proved LLL-reduced.")],
  bkz: (result) => [matrix(result.basis), remark(`The root Hermite factor is ${result.root_hermite_factor}.`)],
  svp: (result) => [matrix([result.vector]), remark(`Proved shortest, with squared length ${result.squared_length}.`)],
  minpoly: ({ polynomial, margin }) => [
    display(math(polynomial)),
    remark(margin === undefined ? "Exact." : `Not proved: it fits to ${margin} digits more than chance would give.`),
  ],
  verify: proved,
};
