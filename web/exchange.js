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

/**
 * A browser allows some things only while it handles a click, and the app acts in the frame after that. So where one
 * is refused, this asks for a click on a button of the page's own.
 * @param {{words: string, button: string, act: () => void, text?: string}} request
 */
function askForClick({ words, button, act, text }) {
  const dialog = /** @type {HTMLDialogElement} */ (element("ask"));
  const field = /** @type {HTMLInputElement} */ (element("ask-text"));
  element("ask-words").textContent = words;
  Object.assign(field, { value: text ?? "", hidden: !text });
  Object.assign(element("ask-button"), { textContent: button, onclick: act });
  dialog.onclose = () => element("canvas").focus({ preventScroll: true });
  if (!dialog.open) dialog.showModal();
  if (text) field.select();
}

function upload() {
  chooser.value = "";
  const ask = () => askForClick({ words: "This browser opens files only after a click here.", button: "Choose files", act: () => chooser.click() });
  // Where click() would be ignored in silence, showPicker() throws.
  if (navigator.userActivation?.isActive === false || attempt(() => chooser.showPicker()) === null) ask();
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
async function copyLink(fragment) {
  const link = new URL(fragment, location.href).href;
  try {
    await navigator.clipboard.writeText(link);
  } catch {
    // A page in another site's frame has no clipboard, but may still copy what is selected in it.
    tellApp("failure", "The browser would not let the page copy the link by itself.");
    const act = () => {
      /** @type {HTMLInputElement} */ (element("ask-text")).select();
      if (document.execCommand("copy")) tellApp("news", "Copied the link.");
    };
    askForClick({ words: "Here is the link to your scene.", button: "Copy", act, text: link });
  }
}

// A drop anywhere opens the file in the app, rather than in the browser.
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  event.stopPropagation();
  takeFiles(event.dataTransfer?.files ?? []);
}, { capture: true });
