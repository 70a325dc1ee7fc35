// The Node side of bench/race/webassembly.py. Reads a problem as JSON, and prints each round's seconds and the answers.

import { readFileSync } from "node:fs";
import { load } from "./irred/index.js";

const { command, options, calls, rounds } = JSON.parse(readFileSync(0, "utf8"));
const irred = await load();
const seconds = [];
let answers = [];
for (let round = 0; round < rounds; round++) {
  const results = calls.map((inputs) => irred[command](...inputs, { ...options, timing: true }));
  seconds.push(results.reduce((sum, result) => sum + result.seconds, 0));
  answers = results.map(({ seconds: _, ...answer }) => answer);
}
console.log(JSON.stringify({ seconds, answers }));
