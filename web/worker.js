// A worker's whole host. The page sends it the compiled program, and then one task at a time.
"use strict";

/** @type {Server} */
let runTask;

/** @type {Listener} */
function tellPage(kind, content) {
  postMessage({ kind, content }, { transfer: content instanceof Uint8Array ? [content.buffer] : [] });
}

Object.assign(globalThis, {
  dubnetHost: {
    isWorker: () => true,
    serve: (/** @type {Server} */ server) => (runTask = server),
    answer: tellPage,
    fail: (/** @type {string} */ cause) => tellPage("failure", cause),
    download: (/** @type {string} */ name, /** @type {Uint8Array} */ bytes) => tellPage("download", [name, bytes.slice()]),
  },
});

onmessage = ({ data }) => {
  if (data.program) {
    wasm_bindgen.initSync({ module: data.program });
    tellPage("ready", null);
  } else {
    runTask(data.name, data.task, data.isSketch);
  }
};
