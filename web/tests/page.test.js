// The page in headless Chromium, which is $CHROMIUM or on the PATH. Screenshots go into target/screenshots.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
const DESKTOP = { width: 1280, height: 860 };
const PHONE = { width: 360, height: 740 };

const serving = ["-u", "-m", "http.server", "--bind", "127.0.0.1", "--directory", path("../dist"), "0"];
const server = spawn("python3", serving, { stdio: ["ignore", "pipe", "ignore"] });
process.on("exit", () => server.kill());
const site = `http://127.0.0.1:${String(await once(server.stdout, "data")).match(/port (\d+)/)[1]}/`;
const executablePath = process.env.CHROMIUM ?? String(execFileSync("sh", ["-c", "command -v chromium"])).trim();
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
after(async () => {
  server.kill();
  await browser.close();
});

/** Opens a link. The test fails if the page throws, logs an error or asks another host. */
async function open(t, values, viewport = DESKTOP) {
  const context = await browser.newContext({ viewport, permissions: ["clipboard-read", "clipboard-write"] });
  context.setDefaultTimeout(120_000);
  const [page, faults] = [await context.newPage(), []];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on(
    "request",
    (request) =>
      new URL(request.url()).protocol.startsWith("http") &&
      !request.url().startsWith(site) &&
      faults.push(request.url()),
  );
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(values ? `${site}#${new URLSearchParams(values)}` : site);
  return page;
}

const status = (page, pattern) => page.locator("#status", { hasText: pattern }).waitFor();
const formula = (page) => page.locator("#result [role=math]").first().getAttribute("aria-label");
const click = (page, name) => page.getByRole("button", { name, exact: true }).click();
const screenshot = (page, name) =>
  page.screenshot({ path: path(`../../target/screenshots/${name}.png`), fullPage: true });

async function run(page, text) {
  await page.locator("textarea").fill(text);
  await click(page, "Run");
  await status(page, /^Done|^No result/);
}

test("the download is at most 3 MB compressed", (t) => {
  const files = readdirSync(path("../dist"), { recursive: true }).filter((name) => name.includes("."));
  const size = (name) => gzipSync(readFileSync(path(`../dist/${name}`))).length;
  const bytes = files.reduce((sum, name) => sum + size(name), 0);
  t.diagnostic(`${bytes} bytes with gzip`);
  assert.ok(bytes > 500_000 && bytes <= 3_000_000);
});

test("the package also works on the main thread, and after a stopped call", async (t) => {
  const page = await open(t);
  const result = page.evaluate(async () => {
    const irred = await (await import("./irred/index.js")).load();
    const stop = () => {
      throw new Error("stop");
    };
    const factor = (options) => {
      try {
        return irred.factor("x^2 - 1", { format: "text", ...options });
      } catch (error) {
        return error.message;
      }
    };
    const results = [factor({}), factor({ explain: stop })];
    // The new instance starts in the background.
    for (let tries = 0; tries < 600 && factor({}) !== results[0]; tries++)
      await new Promise((wake) => setTimeout(wake, 50));
    return [...results, factor({})];
  });
  assert.deepEqual(await result, ["(x - 1)*(x + 1)", "stop", "(x - 1)*(x + 1)"]);
});

test("the keyboard alone asks and gets a typeset result, with its steps", async (t) => {
  const page = await open(t);
  await screenshot(page, "empty");
  for (const key of ["Tab", "Tab"]) await page.keyboard.press(key);
  await page.keyboard.type("x^4 + 1");
  for (const key of ["Tab", "ArrowDown", "Tab", "3", "Tab", "ArrowDown", "Tab", "Tab", "Enter"]) {
    await page.keyboard.press(key);
  }
  await status(page, /^Done/);
  assert.equal(await formula(page), "(x^2 + x + 2)*(x^2 + 2*x + 2)");
  assert.deepEqual(await page.locator("#result sup").allTextContents(), ["2", "2"]);
  assert.match(await page.locator("#steps").textContent(), /berlekamp, as asked/);
});

for (const [device, viewport] of Object.entries({ desktop: DESKTOP, phone: PHONE })) {
  test(`every example is answered, and fits a ${device}`, async (t) => {
    const page = await open(t, undefined, viewport);
    const examples = await page.locator("#examples a").all();
    assert.ok(examples.length > 10);
    for (const [i, example] of examples.entries()) {
      await page.locator("#status").evaluate((node) => node.replaceChildren());
      await example.click();
      await status(page, /^Done|^No result/);
      assert.equal(await page.locator("#error").textContent(), "");
      assert.ok(await page.locator("#result .display").isVisible());
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
      await screenshot(page, `${device}-${i}`);
    }
  });
}

test("roots and profiles are drawn", async (t) => {
  for (const values of [
    { task: "roots", field: "C", input: "x^5 - 1" },
    { task: "bkz", input: "[[9 1][7 1]]" },
  ]) {
    const page = await open(t, values);
    const width = page.locator("#picture img").evaluate((image) => image.decode().then(() => image.naturalWidth));
    assert.equal(await width, 720);
  }
});

test("a link restores the question", async (t) => {
  const page = await open(t, { field: "ext", ext: "I", format: "python", input: "x" });
  await run(page, "α^2 +\n 1");
  await click(page, "Copy link");
  await status(page, /copied/);
  const other = await open(t, new URL(await page.evaluate(() => navigator.clipboard.readText())).hash.slice(1));
  assert.equal(await other.locator("#result pre").textContent(), await page.locator("#result pre").textContent());
  assert.equal(await other.locator("textarea").inputValue(), "α^2 +\n 1");
  const odd = await open(t, { task: "factor", field: "Zn", input: "x" });
  assert.match(await odd.locator("#error strong").locator("..").textContent(), /does not have/);
});

test("a certificate is made, checked, saved and opened again", async (t) => {
  const page = await open(t, { input: "x^5 - 10x^3 + x" });
  await click(page, "Make a certificate");
  await click(page, "Check certificate");
  assert.match(await page.locator(".proved").textContent(), /each factor is irreducible/);
  await screenshot(page, "certificate");
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, "Save certificate")]);
  await page.getByLabel("Task").selectOption("verify");
  await page.locator("#file").setInputFiles(await download.path());
  assert.match(await page.locator("#result .proved").textContent(), /x\^5 - 10\*x\^3 \+ x/);
  await run(page, readFileSync(await download.path(), "utf8").replace("-10", "-11"));
  assert.match(await page.locator("#error").textContent(), /not proved/);
});

test("a syntax error shows its place", async (t) => {
  const page = await open(t);
  await run(page, "x^2 +\n𝑦 + * 1");
  assert.match(await page.locator("#error").textContent(), /^Syntax error at line 2, column 5/);
  assert.equal(await page.locator("#error mark").textContent(), "*");
  const selected = (area) => area.value.slice(area.selectionStart, area.selectionEnd);
  assert.equal(await page.locator("textarea").evaluate(selected), "*");
  await screenshot(page, "error");
});

test("the user's text stays text", async (t) => {
  const markup = "<img src=x onerror=alert(1)>";
  for (const values of [{ input: markup }, { field: "ext", ext: markup, input: "x" }]) {
    const page = await open(t, values);
    await status(page, /^No result/);
    assert.match(await page.locator("#error").textContent(), /<img/);
    assert.equal(await page.locator("img").count(), 0);
  }
});

test("too large an input is refused, and too long a result is cut", async (t) => {
  const page = await open(t);
  await run(page, "(x + y + z + t)^100000");
  assert.match(await page.locator("#error").textContent(), /^Too large .* the memory limit/);
  await run(page, "x - 10^50000");
  assert.match(await page.locator("#result").textContent(), /These are the first/);
  await page.getByLabel("Task").selectOption("verify");
  await page.locator("#file").setInputFiles({ name: "big", mimeType: "text/plain", buffer: Buffer.alloc(2_000_001) });
  assert.match(await page.locator("#error strong").locator("..").textContent(), /^Too large: the input has 2000001/);
});

test("a run shows progress, and after Stop the page works", async (t) => {
  const page = await open(t, { field: "GF", mod: "2^255 - 19", input: "x^20000 + x + 3" });
  await page.locator("#stage", { hasNotText: "starting" }).waitFor();
  await screenshot(page, "working");
  await click(page, "Stop");
  await status(page, /^Stopped/);
  await click(page, "Run");
  await page.keyboard.press("Escape");
  await status(page, /^Stopped/);
  await run(page, "x^2 + 2x + 1");
  assert.equal(await formula(page), "(x + 1)^2");
});
