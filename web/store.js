// Settings and copies of unsaved work, in local storage. An open tab holds a lock on each of its copies, so one whose
// lock is free has been left behind. Any of this may be switched off, and then throws.

const SLOT_PREFIX = "dubnet/unsaved/";
/** In the tab's own storage, which outlives a reload: the copy that it last wrote. */
const OWN_SLOT = "dubnet/own";
/** The page that was reloaded may hold its lock for a moment yet. */
const HANDOVER_MILLISECONDS = 1000;

/** @type {string[]} */
let slotsLeftBehind = [];
/** @type {string | null} */
let resumedSlot = null;
let isWorkUnkept = false;

/**
 * @template T
 * @param {() => T} act
 * @returns {T | null} Null if it threw.
 */
function attempt(act) {
  try {
    return act();
  } catch {
    return null;
  }
}

/**
 * Takes the lock for as long as the page is open. Where there are no locks, every copy counts as free.
 * @param {string} key
 * @param {LockOptions} options
 * @returns {Promise<boolean>} Whether it was free.
 */
function claimSlot(key, options = { ifAvailable: true }) {
  return new Promise((answer) => {
    const hold = (/** @type {Lock | null} */ lock) => {
      answer(lock !== null);
      return lock && new Promise(() => {});
    };
    if (!navigator.locks) answer(true);
    else navigator.locks.request(key, options, hold).catch((error) => answer(error.name === "SecurityError"));
  });
}

/**
 * @param {{isLive: boolean, isLinked: boolean}} page
 * @returns {Promise<boolean>} Whether the tab goes on with its own unsaved work.
 */
async function claimSlots({ isLive, isLinked }) {
  const own = attempt(() => sessionStorage.getItem(OWN_SLOT));
  const visit = /** @type {PerformanceNavigationTiming | undefined} */ (performance.getEntriesByType("navigation")[0]);
  const isReturn = visit?.type !== "navigate";
  const keys = (attempt(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(SLOT_PREFIX)).sort();
  // A lecture is no place to offer back what was left in other pages.
  for (const key of isLive ? [] : keys.filter((key) => key !== own)) {
    if (await claimSlot(key)) slotsLeftBehind.push(key);
  }
  const isWanted = own && keys.includes(own) && (isReturn || !isLive);
  if (isWanted && (await claimSlot(own, { signal: AbortSignal.timeout(HANDOVER_MILLISECONDS) }))) {
    slotsLeftBehind.push(own);
    // A live page always opens on its lecture, and only offers the student's changes.
    resumedSlot = !isLive && (isReturn || !isLinked) ? own : null;
  }
  return resumedSlot !== null;
}

const dubnetStore = {
  read: (/** @type {string} */ key) => attempt(() => localStorage.getItem(key)),
  write: (/** @type {string} */ key, /** @type {string} */ text) => attempt(() => localStorage.setItem(key, text)) !== null,
  leftBehind: () => slotsLeftBehind,
  isResumed: (/** @type {string} */ key) => key === resumedSlot,

  warnBeforeLeaving: () => void (isWorkUnkept = true),

  newSlot() {
    const key = `${SLOT_PREFIX}${Date.now()}-${Math.random().toString(36).slice(2)}`;
    claimSlot(key);
    return key;
  },

  /**
   * @param {string} key
   * @param {string} text
   */
  writeSlot(key, text) {
    attempt(() => sessionStorage.setItem(OWN_SLOT, key));
    isWorkUnkept = !dubnetStore.write(key, text);
    return !isWorkUnkept;
  },

  /** @param {string} key */
  removeSlot(key) {
    isWorkUnkept = false;
    attempt(() => localStorage.removeItem(key));
  },
};

// The browser asks before leaving only when leaving would lose work.
addEventListener("beforeunload", (event) => isWorkUnkept && event.preventDefault());
