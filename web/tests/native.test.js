// The package gives the same bytes as the native program, which is $IRRED or the debug build.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { load } from "../irred/index.js";
import { ALGORITHMS } from "../page/tasks.js";

const ROOT = new URL("../../", import.meta.url);
const PROGRAM = process.env.IRRED ?? fileURLToPath(new URL("target/debug/irred", ROOT));
const irred = await load();

const camelCase = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());

function native(words, input = "") {
  const { stdout, error } = spawnSync(PROGRAM, words, { input, encoding: "utf8", maxBuffer: 2 ** 28 });
  assert.ifError(error);
  return stdout;
}

/** Compares one call, and gives its output. An input that one side refuses, the other must refuse for the same cause. */
function compare(command, inputs, { format = "json", ...options } = {}) {
  const spell = ([name, values]) =>
    [values].flat().map((value) => (value === true ? `--${name}` : `--${name}=${value}`));
  const words = [command, `--format=${format}`, ...Object.entries(options).flatMap(spell)];
  const expected = inputs[0].length > 50_000 ? native(words, inputs[0]) : native([...words, "--", ...inputs]);
  const label = `${words.join(" ")} ${inputs}`.slice(0, 200);
  const call = () => irred[camelCase(command)](...inputs, { ...options, format, quiet: true });
  const refusal = format === "json" && JSON.parse(expected.split("\n")[0]).error;
  if (refusal) assert.throws(call, { kind: refusal.kind }, label);
  else assert.ok(`${call()}\n` === expected, label);
  return expected;
}

/** The manual's commands that need no file and no pipe, with one input unless they take several. */
function* examplesOfTheManual() {
  const pages = readdirSync(new URL("docs", ROOT)).filter((name) => name.endsWith(".md"));
  const manual = pages.map((name) => readFileSync(new URL(`docs/${name}`, ROOT), "utf8")).join("");
  const flags = ["absolute", "split", "primitive", "gram", "count", "transform", "heuristic"];
  for (const [, line] of manual.matchAll(/^\$ irred ((?:(?!\.txt|\.jsonl|--explain)[^|>&\n])*)$/gm)) {
    const [command, ...words] = line.match(/"[^"]*"|'[^']*'|\S+/g).map((word) => word.replace(/^["']|["']$/g, ""));
    const [inputs, options] = [[], {}];
    while (words.length) {
      const word = words.shift();
      const name = word.slice(2);
      if (!word.startsWith("--")) inputs.push(word);
      else if (name === "ext") options.ext = [...(options.ext ?? []), words.shift()];
      else options[name] = flags.includes(name) || words.shift();
    }
    const isBatch = ["factor", "roots", "expand"].includes(command);
    for (const some of isBatch ? inputs.map((input) => [input]) : [inputs]) yield [command, some, options];
  }
}

let state = 1n;
function random(bits) {
  let value = 0n;
  for (let have = 0; have < bits; have += 32) {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    value = (value << 32n) | (state >> 32n);
  }
  return BigInt.asIntN(bits, value);
}
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const product = (count, make) => times(count, () => `(${make()})`).join("*");
const dense = (degree, bits, unit = "") =>
  `x^${degree} + ${times(degree, (i) => `(${random(bits)}${unit})*x^${i}`).join(" + ")}`;
const monomial = (names) => Array.from(names, (name) => `${name}^${random(3) + 4n}`).join("*");
const sparse = (names, terms, bits) => `1 + ${times(terms, () => `(${random(bits)})*${monomial(names)}`).join(" + ")}`;
const knapsack = (rank, bits) =>
  `[${times(rank, (i) => `[${random(bits)} ${times(rank, (j) => Number(i === j)).join(" ")}]`).join("")}]`;

test("the examples of the manual, in every notation", () => {
  const examples = Array.from(examplesOfTheManual());
  assert.ok(examples.length > 60);
  for (const [command, inputs, options] of examples) {
    if (compare(command, inputs, { ...options, format: "json" }).includes('"error"')) continue;
    for (const format of ["text", "latex"]) compare(command, inputs, { ...options, format });
  }
});

test("numbers of every length near a word's and a limb's", () => {
  for (const bits of [31, 32, 33, 63, 64, 65, 96, 97, 128, 129, 160, 520, 550, 3000, 3030]) {
    compare("factor", [product(3, () => dense(5, bits))]);
    compare("factor", [product(2, () => sparse("xyz", 6, bits))]);
    compare("factor", [product(2, () => dense(3, bits, " + a"))], { ext: "a^3 - a - 1" });
    compare("roots", [dense(8, bits)], { over: "C", digits: bits });
  }
  const [a, b, c] = times(3, () => random(200_000));
  compare("expand", [`(${a * c})/(${b * c})*x`]);
});

test("finite fields in each representation", () => {
  const orders = ["2", "3", "251", "65521", "2^31-1", "2^32+15", "2^49-81", "2^61-1", "2^64-59", "2^89-1", "2^521-1"];
  for (const mod of orders) {
    compare("factor", [dense(mod.length < 6 ? 500 : 100, 64)], { mod });
    compare("factor", [product(3, () => sparse("xyz", 8, 64))], { mod });
    compare("example", ["irreducible", "9"], { mod, seed: 5 });
  }
  for (const mod of ["2^8", "2^70", "3^5", "7^20", "(2^61-1)^3"]) compare("factor", [dense(30, 40, " + a")], { mod });
});

test("lattices", () => {
  for (const [rank, bits] of [
    [3, 20000],
    [10, 100],
    [20, 2000],
    [50, 500],
  ]) {
    compare("lll", [knapsack(rank, bits)], { transform: true });
  }
  compare("svp", [knapsack(35, 350)]);
  compare("hkz", [knapsack(20, 200)]);
});

test("each algorithm of the page, with a certificate that the native checker accepts", () => {
  const fields = { "One variable, finite fields": { mod: 17 }, "Number fields": { ext: "I" } };
  for (const [group, names] of Object.entries(ALGORITHMS)) {
    const input = group === "Several variables" ? "x^6 - y^6" : "x^8 - 1";
    const command = group === "Square-free parts" ? "squarefree" : "factor";
    for (const algorithm of names) assert.match(compare(command, [input], { ...fields[group], algorithm }), /factors/);
    let proof;
    irred.factor(input, { ...fields[group], certificate: (text) => (proof = text) });
    assert.equal(native(["verify", "-"], proof), `${irred.verify(proof, { format: "text" })}\n`);
  }
});

test("the types name every command and option that has a use in JavaScript", () => {
  const types = readFileSync(new URL("web/irred/index.d.ts", ROOT), "utf8");
  const commands = Array.from(native(["help"]).matchAll(/^ {2}([a-z-]+) {2}/gm), (match) => match[1]);
  const offered = commands.filter((name) => !["flatter", "fplll", "link", "completions", "man", "help"].includes(name));
  assert.deepEqual(Object.keys(irred).sort(), offered.map(camelCase).sort());
  for (const command of offered) {
    const options = Array.from(native([command, "-h"]).matchAll(/^ +(?:-., )?--([a-z-]+)/gm), (match) => match[1]);
    for (const name of [command, ...options.filter((name) => !["file", "threads", "help"].includes(name))]) {
      assert.match(types, new RegExp(`\\b${camelCase(name)}\\??:`), `${command}: ${name}`);
    }
  }
});
