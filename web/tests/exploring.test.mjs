import assert from "node:assert/strict";
import fs from "node:fs";
import test from "node:test";
import { openTab, player, written } from "./tab.mjs";

test("the page loads from a file, follows a drag, and steps through the lesson", async (t) => {
  const tab = await openTab(t);
  const firstFrame = await tab.page.evaluate(() => performance.getEntriesByName("first frame")[0].startTime);
  t.diagnostic(`${fs.statSync(player).size} bytes; first frame after ${Math.round(firstFrame)} ms`);
  assert.equal(await tab.length(), 451.739);
  await tab.find(/^LLL, even/);
  await tab.screenshot("first");
  await tab.drag("Move C", 0, -30);
  assert.ok((await tab.length()) > 455);
  await tab.click("Learn", "The construction", "Next step");
  await tab.find("The construction, 2 of 13");
  await tab.screenshot("lesson");
  await tab.press("F5");
  await tab.find("Present");
  assert.ok(!(await tab.says("Examples")));
});

test("it says that it is loading, and why it cannot start", async (t) => {
  const status = async (options, words) => {
    const { page } = await openTab(t, { starts: false, ...options });
    await page.getByText(words).waitFor();
  };
  await status({ before: () => (WebAssembly.compile = () => new Promise(() => {})) }, "Loading…");
  await status({ before: () => (HTMLCanvasElement.prototype.getContext = () => null) }, "draws with WebGL");
  await status({ address: written("short.html", fs.readFileSync(player, "utf8").slice(0, 2e6)) }, "cut short");
});

test("settings and unsaved work survive a reload, and are not offered to another open tab", async (t) => {
  const tab = await openTab(t);
  await tab.click("View", "Bearings, clockwise from north");
  await tab.drag("Move C", 0, -30);
  const length = await tab.length();
  await tab.page.reload();
  await tab.started();
  assert.equal(await tab.length(), length);
  await tab.click("Terminals");
  assert.ok(await tab.says("bearing of terminal 1"));

  const context = tab.page.context();
  assert.ok(!(await (await openTab(t, { context })).says("Restore it")));
  await tab.page.close();
  const next = await openTab(t, { context });
  await next.click("Restore it");
  assert.equal(await next.length(), length);
});

test("with storage switched off it still works, and says that it keeps no copy", async (t) => {
  const before = () => Object.defineProperty(window, "localStorage", { get: () => JSON.parse("") });
  const tab = await openTab(t, { before });
  await tab.drag("Move C", 0, -30);
  await tab.find(/^No copy of your unsaved work/);
});

test("on a tablet a finger drags, two pinch, a long press opens a menu, and the sheet folds", async (t) => {
  const tab = await openTab(t, { viewport: { width: 768, height: 1024 }, hasTouch: true, isMobile: true });
  await tab.screenshot("tablet");
  const { x, y, width } = await tab.find("Move A");
  assert.ok(width >= 44);
  await tab.touch([[x - 15, y + 15]], [[x - 15, y + 30]], [[x - 15, y + 60]]);
  const length = await tab.length();
  assert.ok(length > 455);

  const span = async () => (await tab.find("Move B")).x - (await tab.find("Move A")).x;
  const before = await span();
  await tab.touch([[200, 500]], [[200, 500], [500, 500]], [[230, 500], [470, 500]], [[275, 500], [425, 500]]);
  assert.ok(Math.abs((await span()) / before - 0.5) < 0.02);
  assert.equal(await tab.length(), length);

  await tab.hold("Move B", "Reverse its direction");
  await tab.screenshot("tablet-menu");
  await tab.tap("Reverse its direction");
  assert.notEqual(await tab.length(), length);

  for (const name of ["Learn", "The construction", "Next step"]) await tab.tap(name);
  await tab.find("The construction, 2 of 13");
  await tab.screenshot("tablet-lesson");
  await tab.tap("Explore");
  await tab.tap("Show or hide the panel");
  assert.ok(!(await tab.says("Best full")));
  await tab.screenshot("tablet-folded");
});
