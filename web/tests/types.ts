// tsc checks this file; nothing runs it.

import { type Format, IrredError, load } from "../irred/index.js";

const irred = await load();
declare const format: Format | undefined;

irred.factor("x^2 - 1").factors[0].multiplicity satisfies number;
irred.factor("x^2 - 1", { mod: 7n, format: "latex" }) satisfies string;
irred.factor("x^2 - 1", { format }) satisfies string | { unit: string };
irred.factor([1, 0, -1], { coefficients: "descending", timing: true }).seconds satisfies number | undefined;
irred.gcd("x", "x^2", "x^3").polynomial satisfies string;
irred.gcd("x", "x^2", { mod: 5 }).polynomial satisfies string;
irred.roots("x^2 - 1").roots[0].root satisfies string;
irred.roots("x^2 - 2", { over: "R", between: [0, 2] }).roots[0].radius satisfies string;
irred.roots("x^2 - 1", { over: "Z/8" }).count satisfies string;
irred.vectors([[1n]], { bound: 4, count: true }).count satisfies string;
irred.vectors([[1n]], { bound: 4 })[0].vector satisfies string[];
irred.relation(1, "0.5").relation satisfies string[];
irred.verify("", { input: "x" })[0].statement satisfies string;
irred.lll("[[1]]", { explain: ({ step }) => step satisfies string });
((error: unknown) => error instanceof IrredError && error.line) satisfies (error: unknown) => unknown;

// @ts-expect-error: there is no such option.
irred.factor("x", { modulus: 5 });
// @ts-expect-error: the block size is required.
irred.bkz([[1]]);
// @ts-expect-error: with a format, the result is text.
irred.factor("x", { format: "text" }).factors;
