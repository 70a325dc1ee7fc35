// The package in Node: arguments, results, listeners, errors, and life after a trap.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { IrredError, load } from "../irred/index.js";

const PACKAGE = new URL("../irred/", import.meta.url);
const irred = await load();
const text = { format: "text" };
/** Takes minutes. */
const SLOW = ["x^20000 + x + 3", { mod: "2^255 - 19" }];

const refuses = (call, kind, message = /./) => assert.throws(call, { name: "IrredError", kind, message });
const stillWorks = () => assert.equal(irred.factor("x^2 - 1", text), "(x - 1)*(x + 1)");

test("a result is the command line's JSON, or its text", () => {
  const factors = ["x - 2", "x + 2"].map((factor) => ({ factor, multiplicity: 1 }));
  assert.deepEqual(irred.factor("x^2/2 - 2"), { field: "Q", unit: "1/2", factors });
  assert.equal(irred.expand("-α/2", { format: "latex" }), String.raw`-\frac{1}{2} \alpha`);
  assert.equal(irred.gcd("x^2 - 1", "x^3 - 1", "x^5 - 1", undefined).polynomial, "x - 1");
  assert.equal(irred.example("cyclotomic", 6).polynomial, "x^2 - x + 1");
  assert.ok(irred.factor("x^2 - 1", { timing: true }).seconds >= 0);
  assert.deepEqual(irred.vectors("[[1 0][0 2]]", { bound: 1 }), [{ vector: ["1", "0"] }]);
  assert.deepEqual(irred.vectors("[[2]]", { bound: 1 }), []);
  assert.deepEqual(irred.vectors("[[1 0][0 2]]", { bound: 1, count: true }), { count: "2" });
});

test("numbers, bigints and arrays are read exactly", () => {
  assert.deepEqual(irred.lll([[2n ** 70n, "-1/2"]]).basis, [[String(2n ** 70n), "-1/2"]]);
  assert.equal(irred.expand([1, 0, -0.25, 1e-7], { coefficients: "descending", ...text }), "x^3 - 1/4*x + 1/10000000");
  assert.equal(irred.factor("x^4 - 2", { ext: ["a^2 - 2", "b^2 - a"], ...text }), "(x - b)*(x + b)*(x^2 + a)");
  assert.equal(irred.expand("x + y", { vars: ["y", "x"], ...text }), "y + x");
  assert.equal(irred.roots("x^2 - 2", { over: "R", between: [-2, 0] }).roots.length, 1);
  assert.deepEqual(irred.cvp("[[7 0][0 9]]", { target: [-8, 5.5] }).vector, ["-7", "9"]);
  assert.deepEqual(irred.smallRoots("x - 12345", { mod: 2n ** 61n - 1n, bound: [20000] }).solutions, [["12345"]]);
});

test("what could be misread is refused", () => {
  for (const value of [2 ** 53, Number.NaN, null, true, [undefined], new Array(2), () => {}]) {
    refuses(() => irred.factor(value), "usage");
  }
  refuses(() => irred.factor("x", { mod: 2 ** 61 - 1 }), "usage", /bigint/);
  refuses(() => irred.factor("x", { mod: null }), "usage");
  refuses(() => irred.factor("x", { modulo: 5 }), "usage", /--modulo/);
  refuses(() => irred.factor("x", { explain: true }), "usage", /takes a function/);
  refuses(() => irred.factor("x", { file: "x.txt" }), "usage", /cannot read/);
  refuses(() => irred.factor("x^2 + 1", 5), "usage", /2 inputs/);
  refuses(() => irred.factor("x^2 - 1\nx^3 - 1"), "usage", /2 inputs/);
  refuses(() => irred.factor(), "usage", /needs an input/);
  refuses(() => irred.bkz("[[1]]"), "usage", /--block/);
  refuses(() => irred.factor("x", { mod: 6 }), "field");
  assert.equal(irred.expand("--f", { quiet: true, ...text }), "f");
});

test("a syntax error has its place, in any format", () => {
  for (const options of [{}, text]) {
    const error = { kind: "syntax", line: 2, column: 5, excerpt: "α + * 1\n    ^" };
    assert.throws(() => irred.factor("x^2 +\nα + * 1", options), error);
  }
  assert.throws(() => irred.factor("("), IrredError);
});

test("sizes beyond 32 bits are refused or answered, never cut", () => {
  refuses(() => irred.factor("(x + y + z + t)^100000"), "limit");
  refuses(() => irred.factor("x^4294967295 + x + 1", { maxMemory: "1000G" }), "limit", /1024 MiB/);
  refuses(() => irred.factor("x^4294967296 + 1"), "limit");
  refuses(() => irred.roots("x^2 - 2", { over: "R", digits: 2 ** 32 - 1 }), "limit");
  refuses(() => irred.roots("x^2 - 2", { over: "R", digits: 2 ** 32 + 5 }), "usage");
  refuses(() => irred.factor("x^100000 + x + 1", { maxMemory: "1M" }), "limit", /1 MiB/);
  assert.equal(irred.factor("x^4294967295*y^4294967295", text), "x^4294967295*y^4294967295");
});

test("a time limit uses the host's clock", () => {
  refuses(() => irred.factor(SLOW[0], { ...SLOW[1], timeout: 0.05 }), "timeout");
  stillWorks();
});

test("listeners get steps, notes and pictures", (t) => {
  const [steps, notes, pictures] = [[], [], []];
  irred.factor("x^4 + 1", { algorithm: "zassenhaus", explain: (step) => steps.push(step) });
  assert.ok(steps.some(({ step, text }) => step === "plan" && text.includes("zassenhaus")));
  assert.ok(steps.some(({ seconds }) => seconds >= 0));

  const warn = t.mock.method(console, "warn", () => {});
  for (const _ of [1, 2]) irred.factor("x + 1", { mod: 8, notes: ({ name }) => notes.push(name) });
  irred.factor("x + 1", { mod: 8, quiet: true });
  irred.factor("x + 1", { mod: 8 });
  assert.deepEqual(notes, ["prime-power", "prime-power"]);
  assert.equal(warn.mock.callCount(), 1);

  irred.roots("x^5 - 1", { over: "C", plot: (svg) => pictures.push(svg) });
  irred.lll("[[1 1][3 4]]", { plot: (svg) => pictures.push(svg) });
  assert.deepEqual(
    pictures.map((svg) => svg.match(/<circle/g).length),
    [5, 4],
  );
});

test("a certificate is checked, and a false one is refused", () => {
  let proof;
  irred.factor("x^4 - 1", { mod: 7, certificate: (text) => (proof = text) });
  assert.match(irred.verify(proof, { input: "x^4 + 6", mod: 7, timeout: 60 })[0].statement, /^over GF\(7\)/);
  refuses(() => irred.verify(proof, { input: "x^4 + 5", mod: 7 }), "invalid", /not proved/);
  refuses(() => irred.verify(proof.replace(/(?<=\D)7(?=\D)/, "5")), "invalid");
  refuses(() => irred.verify("nonsense"), "invalid");
});

test("a listener may stop the call by throwing, or call irred again", () => {
  const reason = new RangeError("enough");
  const progress = () => {
    throw reason;
  };
  assert.throws(
    () => irred.factor(SLOW[0], { ...SLOW[1], progress }),
    (error) => error === reason,
  );
  assert.equal(irred.factor("x^2 - 4", { explain: stillWorks, ...text }), "(x - 2)*(x + 2)");
});

test("a fault inside the module is an internal error, and the next call works", (t) => {
  const clock = t.mock.method(performance, "now", () => {
    throw new Error("no clock");
  });
  refuses(() => irred.factor("x^2 - 1"), "internal", /no clock/);
  clock.mock.restore();
  stillWorks();
});

test("a panic or an abort for lack of memory is a limit error, and the next call works", () => {
  const script = `
    const irred = await (await import("${PACKAGE}index.js")).load();
    for (const input of ["(x + 1)^30000 + 1", "x^1000000 + x + 1"]) {
      try { irred.factor(input, { mod: input[0] === "x" && 101 }) } catch ({ kind, message }) { console.log(kind, message) }
    }
    console.log(irred.expand("x*x").polynomial);`;
  const output = execFileSync(process.execPath, ["--wasm-max-mem-pages=600", "--input-type=module", "-e", script]);
  assert.equal(String(output), `${"limit the memory ran out\n".repeat(2)}x^2\n`);
});

test("the module may be given as bytes, or compiled", async () => {
  const bytes = readFileSync(new URL("irred.wasm", PACKAGE));
  for (const source of [bytes, new WebAssembly.Module(bytes)]) {
    assert.equal((await load(source)).irreducible("x^2 + 1").irreducible, true);
  }
});

test("the packed package runs the examples of the manual", (t) => {
  const cwd = mkdtempSync(join(tmpdir(), "irred-"));
  t.after(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, "package.json"), "{}");
  execFileSync("npm", ["install", "--offline", "--install-links", "--no-audit", fileURLToPath(PACKAGE)], { cwd });
  for (const page of ["README.md", "../../docs/javascript.md"]) {
    const blocks = readFileSync(new URL(page, PACKAGE), "utf8").matchAll(/^```js\n(.*?)^```/gms);
    // A line `CALL; // => VALUE` shows a result.
    const code = Array.from(blocks, (block) => block[1]).join("");
    const checked = code.replace(/^( *)(.*); \/\/ => (.*)$/gm, "$1assert.deepEqual($2, $3);");
    assert.notEqual(checked, code);
    writeFileSync(join(cwd, "example.mjs"), `import assert from "node:assert/strict";\n${checked}`);
    execFileSync(process.execPath, ["example.mjs"], { cwd });
  }
});
