import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import test from "node:test";
import { desktop, example, host, openTab, output, player, root, solved, written } from "./tab.mjs";

const assertNear = (shown, exact) => assert.ok(Math.abs(shown - exact) < 6e-4, `${shown} is not ${exact}`);

test("a scene is uploaded, saved, and exported in every format", async (t) => {
  const tab = await openTab(t);
  await tab.open(example("odd"));
  await tab.drag("Move A", -20, 0);
  const saved = await tab.download(() => tab.press("Control+s"));
  assertNear(await tab.length(), solved(saved).length);
  assert.match(await tab.page.title(), /\*/, "the page cannot know that the download arrived");
  await tab.click("It is there");
  assert.doesNotMatch(await tab.page.title(), /\*/);
  for (const name of ["ö.svg", "a.png", "a.json"]) assert.deepEqual(solved(await tab.export(name)), solved(saved));
  const marks = { pdf: "%PDF-1.5", tex: "tikzpicture", dxf: "AC1015", str: "END", csv: "chainage", xlsx: "xl/workbook.xml", html: "The data", gif: "GIF89a" };
  for (const [extension, mark] of Object.entries(marks)) {
    assert.ok(fs.readFileSync(await tab.export(`a.${extension}`)).includes(mark), extension);
  }
  await tab.open(path.join(output, "a.png"));
  assertNear(await tab.length(), solved(saved).length);
});

test("the keys that export again are kept from the browser, which may have a use of its own for them", async (t) => {
  const tab = await openTab(t);
  await tab.export("again.svg");
  await tab.page.evaluate(() => addEventListener("keydown", (event) => (window.isKept = event.defaultPrevented), { capture: true }));
  assert.equal(path.basename(await tab.download(() => tab.press("Control+Shift+E"))), "again.svg");
  assert.ok(await tab.page.evaluate(() => window.isKept));
});

test("a workbook is uploaded, a table pasted, a wireframe dropped, and a bad file refused", async (t) => {
  const tab = await openTab(t, { address: await host(t), permissions: ["clipboard-read", "clipboard-write"] });
  await tab.upload(written("bad.json", "{\n,"));
  await tab.find(/^Could not open bad.json: line 2/);
  await tab.upload(path.join(root, "tests/data/levels.ods"));
  await tab.find("Is this how to read the table?");
  await tab.click("Cancel");

  await tab.page.evaluate(() => navigator.clipboard.writeText("x\ty\theading\n0\t0\t0\n300\t0\t180\n"));
  await tab.press("Control+v");
  await tab.find("The pasted rows");
  await tab.click("Cancel", "Edit", /^Paste a table/);
  await tab.find("The pasted rows");
  await tab.press("Enter");
  assert.equal(await tab.length(), 300);
  assert.match(await tab.page.title(), /^Pasted table/);

  const dataTransfer = await tab.page.evaluateHandle(() => {
    const dragged = new DataTransfer();
    dragged.items.add(new File(["v 0 90 0\nv 90 90 0\nv 0 90 -90\nf 1 2 3\n"], "lode.obj"));
    return dragged;
  });
  await tab.page.dispatchEvent("#canvas", "drop", { dataTransfer });
  await tab.find(/^Added lode as ore, with 1 triangle/);

  await tab.click("Edit", /^Copy picture/);
  await tab.until(() => tab.page.evaluate(async () => (await navigator.clipboard.read())[0].types.includes("image/png")), "a copied picture");
});

test("a Surpac wireframe is read when its two files are chosen together", async (t) => {
  const tab = await openTab(t);
  const strings = written("fault.str", "fault,,,\n0, 0, 0, 0, 0, 0, 0\n1, 300, 0, 0,\n1, 300, 90, 0,\n1, 300, 0, -90,\n0, 0, 0, 0,\n0, 0, 0, 0, END\n");
  const faces = written("fault.dtm", "fault.str,\n0, 0, 0, 0, END\nOBJECT, 1,\nTRISOLATION, 1, neighbours=no\n1, 1, 2, 3, 0, 0, 0,\nEND\n");
  await tab.upload(faces);
  await tab.find(/fault\.str"? was not chosen with it/);
  await tab.upload(faces, strings);
  await tab.click("Add it");
  await tab.find(/^Added fault as fault, with 1 triangle and/);
  const saved = JSON.parse(fs.readFileSync(await tab.export("fault.json"), "utf8"));
  assert.equal(saved.scene.obstacles.length, 1);
});

test("a live page from either build opens presenting, keeps its author's text as text, and opens as a scene", async (t) => {
  const lecture = JSON.parse(fs.readFileSync(example("lecture"), "utf8"));
  lecture.slides[0].title = "</script><script>throw 1</script><!-- Größe";
  const [file, fromDesktop] = [written("lecture.json", lecture), path.join(output, "week 1 & 2.html")];
  desktop("export", file, "--player", player, "-o", fromDesktop);
  const author = await openTab(t);
  await author.open(file);
  await author.press("Control+e");
  await author.click("Live page");
  await author.screenshot("export");
  const fromBrowser = await author.download(() => author.click("Export"));

  for (const address of [fromDesktop, fromBrowser]) {
    assert.deepEqual(solved(address, "--slide", "2"), solved(file, "--slide", "2"));
    const student = await openTab(t, { address });
    assert.equal(await student.page.title(), `${path.basename(address, ".html")} - dubnet`);
    assert.ok((await student.says(lecture.slides[0].title)) && !(await student.says("Examples")));
    await student.screenshot("live");
    const before = await student.find("Move A");
    await student.drag("Move A", 30, 0);
    assert.notEqual((await student.find("Move A")).x, before.x);
    await student.click("Next step");
    await student.find(lecture.slides[1].title);
  }
});

test("a hosted page copies a link that opens the same scene, and a file offers none", async (t) => {
  const tab = await openTab(t, { address: await host(t), permissions: ["clipboard-read", "clipboard-write"] });
  await tab.drag("Move C", 0, -30);
  await tab.click("File", "Copy link");
  const link = await tab.page.evaluate(() => navigator.clipboard.readText());
  assert.ok(link.startsWith(`${tab.page.url()}#scene=`));
  const reader = await openTab(t, { address: link });
  assert.equal(await reader.length(), await tab.length());
  assert.equal(reader.page.url(), link);
  await reader.open(example("odd"));
  assert.equal(reader.page.url(), tab.page.url(), "a reload must not bring the linked scene back");
  await (await openTab(t, { address: link.slice(0, -9) })).find(/cut short/);
  const local = await openTab(t);
  await local.click("File");
  assert.ok((await local.says("Save as")) && !(await local.says("Copy link")));
});
