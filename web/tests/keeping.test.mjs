// What must not be lost, and what a stricter browser or a frame forbids.

import assert from "node:assert/strict";
import fs from "node:fs";
import test from "node:test";
import { example, host, openTab, written } from "./tab.mjs";

async function reload(tab) {
  await tab.page.reload();
  await tab.started();
}

test("a note on a slide, a half-typed caption and an imported table all survive a reload", async (t) => {
  const tab = await openTab(t);
  await tab.command("Add this as a slide");
  await tab.click("Write a note", "Label #t2");
  await tab.fill("Text of the note", "keep me");
  await tab.press("Enter");
  await tab.fill("caption of slide 1", "Half a");
  await tab.press("Escape");
  await reload(tab);
  await tab.find("Label note keep me");
  assert.equal((await tab.find("caption of slide 1")).value, "Half a");

  const other = await openTab(t);
  await other.upload(written("two.csv", "x,y,heading\n0,0,0\n300,0,180\n"));
  await other.click("Use these terminals");
  await reload(other);
  assert.equal(await other.length(), 300);
});

test("a measurement, a moved label and a change to a borrowed example survive a reload, and follow their terminals", async (t) => {
  const tab = await openTab(t);
  const [b, c] = [await tab.find("Move B"), await tab.find("Move C")];
  await tab.click("Measure a distance");
  for (const { x, y } of [b, c]) {
    await tab.page.mouse.click(x, y);
    await tab.rest();
  }
  await tab.drag("Label #t2", 60, 0);
  await tab.command("Not full");
  await tab.page.waitForTimeout(1500);
  await tab.drag("Move A", 15, 0);
  await tab.click("Explore");
  await reload(tab);
  await tab.press("1");
  await tab.press("Delete");
  await tab.press("Control+s");
  const saved = JSON.parse(fs.readFileSync(await tab.download(() => tab.press("Enter")), "utf8"));
  assert.deepEqual(saved.view.measurements, [["#t0", "#t1"]]);
  assert.match(JSON.stringify(saved.view.labels), /#t1/);
  assert.deepEqual(Object.keys(saved.lesson_examples), ["not-full"]);
});

test("a dropped file is shown without another touch", async (t) => {
  const { page } = await openTab(t);
  for (const [name, text] of [["one.json", '{"turning_radius": 9, "terminals": []}'], ["lode.obj", "v 0 90 0\nv 90 90 0\nv 0 90 -90\nf 1 2 3\n"]]) {
    const dataTransfer = await page.evaluateHandle(([name, text]) => {
      const dragged = new DataTransfer();
      dragged.items.add(new File([text], name));
      return dragged;
    }, [name, text]);
    await page.dispatchEvent("#canvas", "dragover", { dataTransfer });
    await page.waitForTimeout(1500);
    const [title, picture] = [await page.title(), await page.screenshot()];
    await page.dispatchEvent("#canvas", "drop", { dataTransfer });
    // Asking for the controls would itself bring a frame, so only the title and the pixels are watched.
    await page.waitForFunction((title) => document.title !== title, title);
    assert.notDeepEqual(await page.screenshot(), picture);
  }
});

test("a worker that fails ends its search, which can be started again", async (t) => {
  const before = () => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (!message.name?.endsWith("Search") || window.hasFailed) return post.call(this, message);
      window.hasFailed = true;
      setTimeout(() => this.onerror({ message: "out of memory" }));
    };
  };
  const tab = await openTab(t, { before });
  await tab.open(example("square"));
  await tab.find(/^Work in the background has stopped/);
  await tab.click("Search again");
  await tab.until(async () => !(await tab.says("Search again")) && !(await tab.says("Cancel the search")), "the search's end");
});

test("where the file chooser needs a gesture that has passed, the page asks for a click", async (t) => {
  const before = () => (HTMLInputElement.prototype.showPicker = () => JSON.parse(""));
  const tab = await openTab(t, { before });
  await tab.press("Control+o");
  const [chooser] = await Promise.all([tab.page.waitForEvent("filechooser"), tab.page.getByText("Choose files").click()]);
  await chooser.setFiles(example("odd"));
  await tab.until(async () => (await tab.page.title()).startsWith("odd.json"), "the file");
});

test("in a frame that has no clipboard, a link is still copied", async (t) => {
  const address = await host(t, { "permissions-policy": "clipboard-write=()" });
  const tab = await openTab(t, { address, permissions: ["clipboard-read"] });
  await tab.command("Copy link");
  await tab.page.getByRole("button", { name: "Copy" }).click();
  await tab.find("Copied the link.");
  assert.ok((await tab.page.evaluate(() => navigator.clipboard.readText())).startsWith(`${address}#scene=`));
});
