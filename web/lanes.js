// Runs the app's tasks in workers. A busy worker hears nothing, so the only way to stop it is to end it; and a browser
// lets an ended worker run on for a while. So a lane ends one only when requests have paused, and never in a drag.

/** How long requests must pause before an unwanted task is ended, or a sketch is refined. */
const PAUSE_MILLISECONDS = 150;
/** A worker keeps all the memory that it has ever used, so an idle one does not stay for long. */
const IDLE_MILLISECONDS = 30_000;

/** What every worker needs. `page.js` fills it in. */
const crew = {
  /** @type {WebAssembly.Module | undefined} */
  program: undefined,
  address: "",
  /** @type {{worker: Worker, timer: number}[]} */
  idle: [],
  /** Some sites forbid workers. The page then runs tasks itself, and freezes while it does. */
  isForbidden: false,
  /** @type {Server} */
  runOnPage: () => {},
  /** @type {Listener} */
  answerOnPage: () => {},
};

/** @returns {Promise<Worker | null>} */
async function hireWorker() {
  const rested = crew.idle.pop();
  if (rested || crew.isForbidden) {
    clearTimeout(rested?.timer);
    return rested?.worker ?? null;
  }
  try {
    const worker = new Worker(crew.address);
    worker.postMessage({ program: crew.program });
    await new Promise((ready, failed) => Object.assign(worker, { onmessage: ready, onerror: failed }));
    return worker;
  } catch {
    crew.isForbidden = true;
    return null;
  }
}

/** @param {Worker} worker */
function restWorker(worker) {
  const dismiss = () => {
    crew.idle = crew.idle.filter((rested) => rested.worker !== worker);
    worker.terminate();
  };
  crew.idle.push({ worker, timer: setTimeout(dismiss, IDLE_MILLISECONDS) });
}

/** One job's requests, of which only the newest is wanted. */
class DubnetLane {
  /** @type {Errand | null} */
  wanted = null;
  /** @type {Worker | null} */
  worker = null;
  /** From the hiring of a worker until it is done or ended. */
  isBusy = false;
  timer = 0;

  /**
   * @param {string} name
   * @param {Uint8Array} task A view of the program's memory, good only until this returns.
   * @param {boolean} isSketch
   * @param {Listener} listener
   */
  start(name, task, isSketch, listener) {
    this.stop();
    this.wanted = { name, task: task.slice(), isSketch, listener };
    this.runWanted();
  }

  stop() {
    this.wanted = null;
    this.afterPause(() => {
      if (this.worker) {
        this.worker.terminate();
        this.release();
        this.runWanted();
      }
    });
  }

  /** @param {() => void} act */
  afterPause(act) {
    clearTimeout(this.timer);
    this.timer = setTimeout(act, PAUSE_MILLISECONDS);
  }

  release() {
    Object.assign(this.worker ?? {}, { onmessage: null, onmessageerror: null, onerror: null });
    this.worker = null;
    this.isBusy = false;
  }

  async runWanted() {
    if (this.isBusy || !this.wanted) return;
    this.isBusy = true;
    const worker = await hireWorker();
    // The request may have changed meanwhile.
    const errand = this.wanted;
    clearTimeout(this.timer);
    this.worker = worker;
    if (!errand) return this.finish(null);
    const { name, task, isSketch } = errand;
    if (worker) {
      worker.onmessage = ({ data }) => this.hear(errand, data.kind, data.content);
      worker.onerror = (event) => this.hear(errand, "failure", event.message);
      worker.onmessageerror = () => this.hear(errand, "failure", "its answer could not be read");
      worker.postMessage({ name, task, isSketch });
    } else {
      crew.answerOnPage = (kind, content) => this.hear(errand, kind, content);
      crew.runOnPage(name, task, isSketch);
    }
  }

  /**
   * @param {Errand} errand
   * @param {string} kind
   * @param {any} content
   */
  hear(errand, kind, content) {
    if (kind === "done") return this.finish(errand);
    if (kind === "failure") {
      this.worker?.terminate();
      this.release();
      tellApp("failure", `Work in the background has stopped, perhaps for want of memory (${content}).`);
      if (errand !== this.wanted) return void this.runWanted();
      // A job that is done with no result knows that it has failed.
      this.wanted = null;
      errand.listener("done", null);
    } else if (errand === this.wanted) {
      if (kind === "download") download(content[0], content[1]);
      else errand.listener(kind, content);
    }
  }

  /** @param {Errand | null} errand */
  finish(errand) {
    if (this.worker) restWorker(this.worker);
    this.release();
    if (!errand || errand !== this.wanted) {
      this.runWanted();
    } else if (errand.isSketch) {
      this.wanted = { ...errand, isSketch: false };
      this.afterPause(() => this.runWanted());
    } else {
      this.wanted = null;
      errand.listener("done", null);
    }
  }
}
