// Unpacks the program and starts it, and is its host: `src/platform/browser/host.rs` calls what is in `dubnetHost`.

/** Taken before anything has changed, since a live page is made from it. */
const ownPage = `<!doctype html>\n${document.documentElement.outerHTML}\n`;

/** @param {string} id */
function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @type {[string, any][]} What came before the app could listen. */
const earlyMessages = [];
/** @type {Listener} */
let tellApp = (kind, content) => void earlyMessages.push([kind, content]);
/** @type {((controls: unknown) => void)[]} */
const askingForControls = [];
let state = "loading";

/** @param {string} words */
function stopWith(words) {
  if (state === "stopped") return;
  state = "stopped";
  element("status").textContent = words;
  element("loading").hidden = true;
  element("cover").hidden = false;
}

/** @param {unknown} cause */
function fail(cause) {
  stopWith(state === "loading"
    ? `dubnet could not start (${cause}). The file may be damaged, or this site may forbid WebAssembly: download it again, and open it from your own computer.`
    : `dubnet has stopped (${cause}). Reload the page to go on with any unsaved scene.`);
}

const dubnetHost = {
  isWorker: () => false,
  serve: (/** @type {Server} */ server) => (crew.runOnPage = server),
  answer: /** @type {Listener} */ (kind, content) => crew.answerOnPage(kind, content),
  canvas: () => element("canvas"),
  isHosted: () => ["http:", "https:"].includes(location.protocol),
  isTouched: () => matchMedia("(pointer: coarse)").matches,
  cores: () => navigator.hardwareConcurrency,
  setTitle: (/** @type {string} */ title) => (document.title = title),
  ownPage: () => ownPage,
  fail, upload, download, requestPaste, copyImage, copyLink, forgetLink,

  /** @param {Listener} listener */
  listen(listener) {
    tellApp = listener;
    earlyMessages.splice(0).forEach(([kind, content]) => listener(kind, content));
  },

  /** @param {string | undefined} controls As JSON, if they have been asked for. */
  showFrame(controls) {
    if (state === "loading") {
      state = "running";
      element("cover").hidden = true;
      setTimeout(() => {
        performance.mark("first frame");
        element("canvas").focus({ preventScroll: true });
      });
    }
    if (controls) askingForControls.splice(0).forEach((answer) => answer(JSON.parse(controls)));
  },
};

/** For scripts and tests: the name, the value and the place of each control and text in the next frame. */
function dubnetControls() {
  tellApp("controls", null);
  return new Promise((answer) => askingForControls.push(answer));
}

/** What this browser lacks, as a sentence, if anything. */
function whatIsLacking() {
  if (!("WebAssembly" in window && "DecompressionStream" in window)) {
    return "This browser is too old for dubnet, or has WebAssembly switched off. Try a current Chrome, Edge, Firefox or Safari.";
  }
  const trial = document.createElement("canvas");
  const graphics = trial.getContext("webgl2") ?? trial.getContext("webgl");
  graphics?.getExtension("WEBGL_lose_context")?.loseContext();
  return graphics ? null : "dubnet draws with WebGL, which this browser lacks or has switched off. Turn on graphics acceleration in its settings, or try another browser.";
}

async function unpackProgram() {
  const letters = atob(element("program").textContent ?? "");
  const packed = new Uint8Array(letters.length);
  for (let index = 0; index < letters.length; index++) packed[index] = letters.charCodeAt(index);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

function isLinked() {
  return location.hash.startsWith("#scene=");
}

function forgetLink() {
  if (isLinked()) attempt(() => history.replaceState(null, "", location.pathname + location.search));
}

async function start() {
  const lacking = whatIsLacking();
  if (lacking) return stopWith(lacking);
  const lecture = element("dubnet-scene").textContent;
  const [program, isResumed] = await Promise.all([unpackProgram(), claimSlots({ isLive: !!lecture, isLinked: isLinked() })]);
  if (isResumed) forgetLink();
  if (!isResumed && isLinked()) tellApp("link", location.href);
  else if (lecture) tellApp("lecture", [document.title, lecture]);
  const workerSource = [element("bindings").textContent ?? "", element("worker").textContent ?? ""];
  Object.assign(crew, { program, address: URL.createObjectURL(new Blob(workerSource, { type: "text/javascript" })) });
  await wasm_bindgen({ module_or_path: program });
}

addEventListener("hashchange", () => isLinked() && tellApp("link", location.href));
element("canvas").addEventListener("webglcontextlost", () => fail("the browser took its graphics away"));

// These keys are the app's here too, where the browser would open its own help, search or tools, or reload.
addEventListener("keydown", (event) => {
  const isCommand = event.ctrlKey || event.metaKey;
  const isOwn = isCommand ? ["e", "y"].includes(event.key.toLowerCase()) : /^F[1-6]$/.test(event.key);
  if (isOwn && state === "running") event.preventDefault();
}, { capture: true });

// eframe hears a finger both as a touch and as a pointer, and would take a second finger for a second press.
for (const kind of /** @type {const} */ (["pointerdown", "pointerup"])) {
  addEventListener(kind, (event) => {
    if (event.pointerType !== "touch") return;
    event.stopPropagation();
    if (document.activeElement === document.body) element("canvas").focus({ preventScroll: true });
  }, { capture: true });
}

start().catch(fail);
