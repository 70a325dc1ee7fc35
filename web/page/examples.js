/** @import { Values } from "./tasks.js" */

/**
 * A knapsack lattice: each row is a unit vector and a weight, here a power of 7 modulo 2^bits - 1.
 * @param {number} rank
 * @param {bigint} bits
 */
function knapsack(rank, bits) {
  const row = (/** @type {number} */ i) => [
    7n ** BigInt(200 + 13 * i * i) % (2n ** bits - 1n),
    ...Array.from({ length: rank }, (_, j) => Number(i === j)),
  ];
  return Array.from({ length: rank }, (_, i) => row(i).join(" ")).join("\n");
}

/** @type {Record<string, Record<string, Values>>} */
export const EXAMPLES = {
  Factors: {
    "x¹⁰⁵ − 1": { input: "x^105 - 1" },
    "Three variables": { input: "x^3 + y^3 + z^3 - 3*x*y*z" },
    "Over GF(2)": { input: "x^31 - 1", field: "GF", mod: "2", algorithm: "berlekamp" },
    "Over Q(√2)": { input: "x^4 + y^4", field: "ext", ext: "sqrt(2)" },
    "Swinnerton-Dyer": { input: "x^8 - 40x^6 + 352x^4 - 960x^2 + 576", algorithm: "zassenhaus" },
    "Hensel lifting": { task: "lift", input: "x^4 - 1", p: "5", precision: "8" },
    "Partial fractions": { task: "apart", input: "(x^5 + 1)/(x^4 - 2x^3 + 2x^2 - 2x + 1)" },
  },
  Roots: {
    "In the complex plane": { task: "roots", input: "(x + 1)^40 - x^15 - 2", field: "C", digits: "10" },
    "To 50 digits": { task: "roots", input: "x^5 - 4x + 2", field: "R", digits: "50" },
    "Modulo 360": { task: "roots", input: "x^2 - 1", field: "Zn", n: "360" },
    "Name that number": { task: "minpoly", input: "3.146264369941972342329135" },
  },
  Lattices: {
    "A knapsack by LLL": { task: "lll", input: knapsack(10, 61n) },
    "A shortest vector": { task: "svp", input: knapsack(20, 89n) },
  },
};
