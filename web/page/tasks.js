// What the form offers, and the call of the package that its values stand for.

/** @typedef {Record<string, string>} Values The form's controls, by name. */
/** @typedef {{ command: string, input: string, options: Record<string, string | boolean>, wants: string[] }} Call */

/**
 * `controls` are the boxes that a field needs.
 * @type {Record<string, { name: string, controls: string[], options: (values: Values) => Call["options"] }>}
 */
export const FIELDS = {
  Q: { name: "Rational", controls: ["algorithm"], options: () => ({}) },
  GF: { name: "Finite field", controls: ["mod", "algorithm"], options: ({ mod }) => ({ mod }) },
  ext: { name: "Number field", controls: ["ext", "algorithm"], options: ({ ext }) => ({ ext }) },
  closure: { name: "Algebraic closure", controls: [], options: () => ({ absolute: true }) },
  R: { name: "Real", controls: ["digits"], options: ({ digits }) => ({ over: "R", digits }) },
  C: { name: "Complex", controls: ["digits"], options: ({ digits }) => ({ over: "C", digits }) },
  Qp: {
    name: "p-adic",
    controls: ["p", "precision"],
    options: ({ p, precision }) => ({ over: `Q_(${p})`, precision }),
  },
  Zn: { name: "Modulo n", controls: ["n"], options: ({ n }) => ({ over: `Z/(${n})` }) },
};

const EXACT = ["Q", "GF", "ext"];
const POLYNOMIAL = {
  noun: "Polynomial",
  hint: "Such as x^4 - 1 or (x + y)^3 - z^3. LaTeX, SymPy and Mathematica are read too.",
};
const MATRIX = {
  noun: "Matrix",
  hint: "One vector in each row, such as [[1 1 1] [-1 0 2] [3 5 6]], or plain lines of numbers.",
};

/**
 * The keys are the commands.
 * @type {Record<string, { name: string, noun: string, hint: string, fields?: string[], controls?: string[] }>}
 */
export const TASKS = {
  factor: { name: "Factor", ...POLYNOMIAL, fields: [...EXACT, "closure", "R", "C", "Qp"] },
  roots: { name: "Find the roots", ...POLYNOMIAL, fields: [...EXACT, "R", "C", "Qp", "Zn"] },
  irreducible: { name: "Test for irreducibility", ...POLYNOMIAL, fields: [...EXACT, "closure"] },
  squarefree: { name: "Split into square-free parts", ...POLYNOMIAL, fields: EXACT },
  lift: { name: "Lift the factors modulo p (Hensel)", ...POLYNOMIAL, controls: ["p", "precision"] },
  apart: { name: "Split into partial fractions", noun: "Quotient", hint: "Such as 1/(x^3 - 1).", fields: EXACT },
  lll: { name: "Reduce a lattice (LLL)", ...MATRIX },
  bkz: { name: "Reduce a lattice further (BKZ)", ...MATRIX, controls: ["block"] },
  svp: { name: "Find a shortest vector", ...MATRIX },
  minpoly: {
    name: "Find a minimal polynomial",
    noun: "Number",
    hint: "A decimal with many digits, or sqrt(2) + 2^(1/3).",
  },
  verify: {
    name: "Check a certificate",
    noun: "Certificate",
    hint: "From this page, or from irred factor --certificate.",
  },
};

export const ALGORITHMS = {
  "": ["auto"],
  "One variable, finite fields": ["berlekamp", "cantor-zassenhaus", "rabin", "moenck", "kaltofen-shoup"],
  "One variable, rationals": ["zassenhaus", "van-hoeij", "lll", "kll", "kronecker"],
  "Number fields": ["lenstra", "weinberger-rothschild", "trager"],
  "Several variables": ["wang", "zippel", "viry"],
  "Square-free parts": ["yun", "wang-trager"],
};

/**
 * The names of the controls that apply to these values.
 * @param {Values} values
 */
export function controlsOf({ task, field }) {
  const { fields, controls = [] } = TASKS[task];
  return ["task", "input", "format", ...controls, ...(fields ? ["field", ...FIELDS[field].controls] : [])];
}

/**
 * @param {Values} values
 * @returns {Call}
 */
export function callOf(values) {
  const { task, input, field, format, algorithm } = values;
  const options = TASKS[task].fields ? FIELDS[field].options(values) : {};
  if (task === "lift") Object.assign(options, { mod: values.p, precision: values.precision });
  if (task === "bkz") options.block = values.block;
  if (controlsOf(values).includes("algorithm")) options.algorithm = algorithm;
  if (format !== "typeset") options.format = format;
  const hasPlot = task === "lll" || task === "bkz" || "digits" in options;
  return { command: task, input, options, wants: hasPlot ? ["explain", "plot"] : ["explain"] };
}

/**
 * Whether a certificate can prove the result of this call.
 * @param {Call} call
 */
export function isProvable({ command, options }) {
  return ["factor", "roots", "irreducible"].includes(command) && !options.over && !options.absolute;
}
