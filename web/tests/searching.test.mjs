import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import test from "node:test";
import { desktop, example, host, openTab, root, solved, written } from "./tab.mjs";

function scattered(count, more = {}, isDirected = true) {
  const terminal = (_, i) => ({ x: (i * 377) % 1009, y: (i * i * 31) % 997, z: more.max_gradient ? -((i * 53) % 101) : 0, heading_deg: isDirected ? i * 77 : null });
  return written(`scattered-${count}.json`, { turning_radius: 12, terminals: Array.from({ length: count }, terminal), ...more });
}

test("searches and declines give the desktop's answers, to the last bit", async (t) => {
  const tab = await openTab(t);
  const files = [example("square"), path.join(root, "tests/data/six-levels.json"), scattered(10), scattered(40), scattered(25, { max_gradient: "1:7" })];
  for (const file of [...files, scattered(120, {}, false), example("decline"), example("decline-behind"), example("two-lodes")]) {
    await tab.open(file);
    const [here, there] = [JSON.parse(fs.readFileSync(await tab.export("answer.json"), "utf8")), solved(file)];
    for (const key of ["kind", "cost", "lower_bound", "junctions"]) assert.deepEqual(here[key], there[key], `${file}: ${key}`);
  }
  await tab.screenshot("decline");
});

test("the page answers while it searches, and a search can be cancelled and started again", async (t) => {
  // A search is held back until the test lets it go, so that slow frames cannot let it end too soon.
  const before = () => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (!message.name?.endsWith("Search")) return post.call(this, message);
      window.letSearchGo = () => post.call(this, message);
    };
  };
  const tab = await openTab(t, { before });
  await tab.open(scattered(200, { max_gradient: "1:7" }));
  await tab.press("F2");
  await tab.click("Cancel the search");
  await tab.screenshot("cancelled");
  await tab.page.evaluate(() => delete window.letSearchGo);
  await tab.click("Search again");
  await tab.page.waitForFunction(() => window.letSearchGo !== undefined);
  await tab.page.evaluate(() => window.letSearchGo());
  assert.ok(await tab.says("Cancel the search"));
  await tab.until(async () => !(await tab.says("Cancel the search")), "the search's end");
  assert.ok(!(await tab.says("Search again")));
});

test("a map is drawn in the background, and goes into an export", async (t) => {
  const tab = await openTab(t, { colorScheme: "dark" });
  await tab.click("Map", "Topology map");
  await tab.drag("Move A", 20, 0);
  await tab.click("Move C");
  await tab.until(async () => !(await tab.says("Refining the map")), "the map");
  await tab.screenshot("map");
  assert.match(fs.readFileSync(await tab.export("map.svg"), "utf8"), /<image /);
});

test("where a site forbids workers, the page searches by itself", async (t) => {
  const tab = await openTab(t, { address: await host(t, { "content-security-policy": "worker-src 'none'" }) });
  await tab.open(example("square"));
  assert.ok(Math.abs(JSON.parse(fs.readFileSync(await tab.export("alone.json"), "utf8")).cost / solved(example("square")).cost - 1) < 1e-9);
});

test("a sweep is shared among workers, and gives the desktop's rows", async (t) => {
  const tab = await openTab(t);
  await tab.open(example("square"));
  await tab.command("Sweep a number");
  await tab.fill("First number's values", "8..12/5");
  await tab.press("Enter");
  await tab.click("Run the sweep");
  await tab.until(() => tab.says("Point at the plot"), "the sweep's end");
  await tab.screenshot("sweep");
  await tab.click("Export these results…");
  await tab.fill("Path", "sweep.csv");
  const here = await tab.download(() => tab.press("Enter"));
  const there = written("sweep-of-desktop.csv", "");
  desktop("sweep", example("square"), "--vary", "radius=8..12/5", "-o", there);
  assert.equal(fs.readFileSync(here, "utf8"), fs.readFileSync(there, "utf8"));

  await tab.fill("First number's count of values", "1000");
  await tab.press("Enter");
  await tab.click("Run the sweep", "Cancel the sweep");
  await tab.until(() => tab.says("It stopped after"), "the sweep's stop");
});
