// Files and the clipboard. A browser answers later, so each outcome goes to the app as a message.

/** Just over the app's largest limit, so that it can refuse a huge file without all of it being read. */
const MOST_BYTES = 256 * 2 ** 20 + 1;

/** @param {Iterable<File>} chosen */
async function takeFiles(chosen) {
  const files = [...chosen];
  const read = async (/** @type {File} */ file) => [file.name, new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer())];
  try {
    if (files.length > 0) tellApp("files", await Promise.all(files.map(read)));
  } catch {
    tellApp("failure", `The browser could not read ${files.map((file) => file.name).join(", ")}. A folder cannot be opened.`);
  }
}

/** It stays in the page, since some browsers forget an input that nothing refers to. */
const chooser = Object.assign(document.createElement("input"), { type: "file", multiple: true });
chooser.onchange = () => takeFiles(chooser.files ?? []);

function upload() {
  chooser.value = "";
  chooser.click();
}

/**
 * @param {string} name
 * @param {Uint8Array} bytes
 */
function download(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes.slice()], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {(clipboard: Clipboard) => Promise<unknown>} act
 * @param {string} otherwise
 */
async function useClipboard(act, otherwise) {
  try {
    await act(navigator.clipboard);
  } catch {
    tellApp("failure", otherwise);
  }
}

function requestPaste() {
  const paste = async (/** @type {Clipboard} */ clipboard) => tellApp("pasted", await clipboard.readText());
  useClipboard(paste, "The browser does not let this page read the clipboard. Press Ctrl+V or Cmd+V instead.");
}

/**
 * @param {number} width
 * @param {number} height
 * @param {Uint8Array} rgba
 */
function copyImage(width, height, rgba) {
  const copy = (/** @type {Clipboard} */ clipboard) => {
    const canvas = new OffscreenCanvas(width, height);
    canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(rgba), width, height), 0, 0);
    return clipboard.write([new ClipboardItem({ "image/png": canvas.convertToBlob() })]);
  };
  useClipboard(copy, "The picture was not copied: the browser does not allow it here. Export a PNG instead.");
}

/** @param {string} fragment */
function copyLink(fragment) {
  const link = new URL(fragment, location.href).href;
  attempt(() => history.replaceState(null, "", link));
  useClipboard((clipboard) => clipboard.writeText(link), "The browser would not copy the link. Copy it from the address bar.");
}

// A drop anywhere opens the file in the app, rather than in the browser.
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  event.stopPropagation();
  takeFiles(event.dataTransfer?.files ?? []);
}, { capture: true });
