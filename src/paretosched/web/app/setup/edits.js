// Sending edits one after another, and keeping the screen from going back to an older state.

/** @import { Api, Fields } from "../api.js" */
/** @import { SetupState, Tables } from "../payloads/setup.js" */

const PAUSE_MILLISECONDS = 1200;

/** `draw` is given each state, but none while edits are waiting. @param {Api} api @param {(state: SetupState) => void} draw */
export function editQueue(api, draw) {
  /** @type {SetupState} */
  let state;
  /** @type {Promise<unknown>} */
  let last = Promise.resolve();
  let [waiting, lastEdit] = [0, -Infinity];

  /** @param {string} path @param {() => Fields} fields @returns {Promise<SetupState>} */
  function enqueue(path, fields) {
    waiting++;
    lastEdit = performance.now();
    const turn = last.then(async () => {
      try {
        state = await api.post(path, { edition: state.editing?.edition, ...fields() });
        return state;
      } finally {
        if (!--waiting) draw(state);
      }
    });
    last = turn.catch(() => {});
    return turn;
  }

  return {
    isTyping: () => performance.now() - lastEdit < PAUSE_MILLISECONDS,
    /** A state that was asked for before an edit may arrive after it. @param {SetupState} polled */
    receive(polled) {
      if (waiting || polled.overview.reading < state?.overview.reading) return;
      state = polled;
      draw(state);
    },
    /** @param {string} path @param {Fields} fields */
    send: (path, fields = {}) => enqueue(path, () => fields),
    /** @param {string} said @param {(tables: Tables) => Tables} change */
    edit: (said, change) =>
      enqueue("tables/edit", () => ({ said, tables: change(structuredClone(state.editing?.tables ?? {})) })),
  };
}
