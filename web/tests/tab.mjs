// A tab of real Chromium with the app in it, driven by the names of its controls.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** In milliseconds. Only a test that fails waits for so long. */
const PATIENCE = Number(process.env.PATIENCE ?? 120_000);

export const root = fileURLToPath(new URL("../..", import.meta.url));
const target = path.resolve(root, process.env.CARGO_TARGET_DIR ?? "target");
export const player = path.join(target, "web/dubnet.html");
/** Screenshots and downloads stay here, to be looked at. */
export const output = path.join(target, "web/tests");
fs.mkdirSync(output, { recursive: true });

export const example = (name) => path.join(root, `assets/examples/${name}.json`);
export const desktop = (...args) => execFileSync(path.join(target, "debug/dubnet"), args, { encoding: "utf8", maxBuffer: 1e9 });
export const solved = (...args) => JSON.parse(desktop("solve", "--json", ...args));

export function written(name, content) {
  fs.writeFileSync(path.join(output, name), typeof content === "string" ? content : JSON.stringify(content));
  return path.join(output, name);
}

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: ["--enable-unsafe-swiftshader", "--use-angle=swiftshader", "--disable-quic"],
});
after(() => browser.close());

/** Serves the page on the loopback address until the test ends, and returns its address. */
export async function host(t, headers = {}) {
  const server = http.createServer((_, response) => response.writeHead(200, { "content-type": "text/html", ...headers }).end(fs.readFileSync(player)));
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/course/dubnet.html`;
}

/** Unless it is given a context, the tab has a profile of its own. Any request or error in it fails the test. */
export async function openTab(t, { address = player, context, before, starts = true, ...options } = {}) {
  context ??= await browser.newContext({ viewport: { width: 1024, height: 640 }, ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE);
  // Choosers are caught only while there is a listener. On a busy page, one that is added just before a key press comes too late.
  page.on("filechooser", () => {});
  const faults = [];
  page.on("request", (request) => request.isNavigationRequest() || /^(blob|data):/.test(request.url()) || faults.push(request.url()));
  page.on("pageerror", (error) => faults.push(error.message));
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  if (before) await page.addInitScript(before);
  await page.goto(address.startsWith("http") ? address : pathToFileURL(address).href);
  const tab = new Tab(page);
  if (starts) await tab.started();
  return tab;
}

class Tab {
  constructor(page) {
    this.page = page;
  }

  async started() {
    await this.page.locator("#cover").waitFor({ state: "hidden", timeout: PATIENCE });
    await this.rest();
  }

  controls() {
    return this.page.evaluate(() => dubnetControls());
  }

  /** A popup needs a frame to be measured, and another to be placed. */
  async rest() {
    for (let frame = 0; frame < 3; frame++) await this.controls();
  }

  async says(words) {
    return (await this.controls()).some(({ name }) => name.includes(words));
  }

  async until(isSo, what) {
    for (const end = Date.now() + PATIENCE; Date.now() < end; await this.page.waitForTimeout(50)) {
      const found = await isSo();
      if (found) return found;
    }
    await this.screenshot("failure");
    assert.fail(`it never happened: ${what}`);
  }

  /** The lowest control of this name, since a dialog's buttons are below the menu's. It waits for one. */
  find(name) {
    const matches = (control) => (name instanceof RegExp ? name.test(control.name) : control.name.trim() === name);
    return this.until(async () => (await this.controls()).filter(matches).sort((a, b) => b.y - a.y)[0], name);
  }

  async length() {
    return Number((await this.find(/^Length [\d.]+$/)).name.split(" ")[1]);
  }

  /** On a busy machine two frames can last as long as a long press, so the page's clock crawls until it has seen the release. */
  async briskly(pressAndRelease) {
    await this.page.evaluate(() => {
      const [now, start] = [performance.now.bind(performance), performance.now()];
      performance.now = () => start + (now() - start) / 100;
    });
    await pressAndRelease();
    await this.controls();
    await this.page.evaluate(() => delete performance.now);
    await this.rest();
  }

  async click(...names) {
    for (const name of names) {
      const { x, y } = await this.find(name);
      await this.briskly(() => this.page.mouse.click(x, y));
    }
  }

  async press(key) {
    await this.page.keyboard.press(key);
    await this.rest();
  }

  /** Gives a command by its name, as Ctrl+K does. */
  async command(name) {
    await this.press("Control+k");
    await this.fill("Name of a command", name);
    await this.press("Enter");
  }

  async fill(name, text) {
    await this.click(name);
    await this.press("Control+a");
    await this.page.keyboard.insertText(text);
    await this.rest();
  }

  async drag(name, right, down) {
    const { x, y } = await this.find(name);
    await this.page.mouse.move(x, y);
    await this.rest();
    await this.page.mouse.down();
    await this.page.mouse.move(x + right, y + down, { steps: 4 });
    await this.page.mouse.up();
    await this.rest();
  }

  async upload(...files) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.press("Control+o")]);
    await chooser.setFiles(files);
  }

  async open(file) {
    await this.upload(file);
    await this.until(async () => (await this.page.title()).startsWith(path.basename(file)), file);
    await this.rest();
  }

  /** Returns the path of what `act` downloads. */
  async download(act) {
    const [download] = await Promise.all([this.page.waitForEvent("download", { timeout: PATIENCE }), act()]);
    const file = path.join(output, download.suggestedFilename());
    await download.saveAs(file);
    await this.until(async () => !(await this.says("Cancel")), "the dialog's closing");
    return file;
  }

  async export(name) {
    await this.press("Control+e");
    await this.fill("Path", name);
    return this.download(() => this.press("Enter"));
  }

  /** Each step is a list of the fingers that are down. */
  async touch(...steps) {
    const session = await this.page.context().newCDPSession(this.page);
    await this.briskly(async () => {
      let down = 0;
      for (const fingers of [...steps, []]) {
        const type = fingers.length > down ? "touchStart" : fingers.length < down ? "touchEnd" : "touchMove";
        await session.send("Input.dispatchTouchEvent", { type, touchPoints: fingers.map(([x, y], id) => ({ x, y, id })) });
        down = fingers.length;
        await this.controls();
      }
    });
  }

  /** Rests a finger on one control until another has appeared. */
  async hold(name, awaited) {
    const { x, y } = await this.find(name);
    const session = await this.page.context().newCDPSession(this.page);
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
    await this.find(awaited);
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await this.rest();
  }

  async tap(name) {
    const { x, y } = await this.find(name);
    await this.briskly(() => this.page.touchscreen.tap(x, y));
  }

  screenshot(name) {
    return this.page.screenshot({ path: path.join(output, `${name}.png`) });
  }
}
