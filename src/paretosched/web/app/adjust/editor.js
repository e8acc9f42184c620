// An open draft: what is known of it, what is being looked at, and the requests that change it.

import { announce } from "../../shared/dom.js";
import { daysByMonth, monthOf } from "../../shared/month.js";
import { attempt } from "../parts/acting.js";
import { includesCall, sayBreaches } from "../parts/calls.js";

/** @import { Fields } from "../api.js" */
/** @import { Draft, OpenPlace, Options } from "../payloads/adjust.js" */
/** @import { Call } from "../payloads/common.js" */
/** @import { Context } from "../step.js" */

/**
 * `person` is highlighted. `chosen` is a call, or with a blank resident an empty place; `whole` takes in the
 * rest of its weekend or run; and `options` are its offers, once they have come.
 * @typedef {{ month: string, person: string, chosen: Call | null, whole: boolean, options: Options | null }} View
 */

/** @param {OpenPlace} place @returns {Call} */
export const emptyCall = ({ day, shift }) => [day, shift, ""];

/** The weekend or run that a call is part of. @param {Draft} draft @param {Call} call */
export const blockOf = ({ blocks }, call) => blocks.find((block) => includesCall(block, call));

/** @param {Draft} draft */
const monthToBegin = ({ start, keepUntil, end }) => monthOf([start, keepUntil ?? start, end].sort()[1]);

export class Editor {
  /** Called after any change to the draft or the view. */
  onChange = () => {};

  /** @param {Context} context @param {Draft} draft */
  constructor({ api, refresh }, draft) {
    this.api = api;
    this.refresh = refresh;
    this.draft = draft;
    /** @type {View} */
    this.view = { month: monthToBegin(draft), person: "", chosen: null, whole: false, options: null };
  }

  /** @param {string} action */
  path(action) {
    return `drafts/${this.draft.number}/${action}`;
  }

  /**
   * Sends what is to be done to the draft as it is on screen. If another tab has changed it, catches up.
   * @template [T=unknown] @param {string} action @param {Fields} [fields] @returns {Promise<T>}
   */
  async #send(action, fields) {
    try {
      return await this.api.post(this.path(action), { edition: this.draft.edition, ...fields });
    } catch (error) {
      this.refresh();
      throw error;
    }
  }

  /** Takes a step, and says how the draft then stands. @param {string} action @param {Fields} [fields] */
  async change(action, fields) {
    this.receive(await this.#send(action, fields));
    const { broken, steps } = this.draft;
    const verdict = broken.count ? sayBreaches(broken.count) : "Keeps every rule";
    announce(`${action === "undo" ? "Undone." : (steps.at(-1) ?? "")} ${verdict}.`);
  }

  /** @param {"mend" | "why"} task @param {Fields} [fields] */
  async begin(task, fields) {
    await this.#send(task, fields);
    await this.refresh();
  }

  /** @param {"mend" | "why"} task */
  async stop(task) {
    await this.api.post("stop", { task });
    await this.refresh();
  }

  /** @param {Draft} draft */
  receive(draft) {
    if (draft.edition < this.draft.edition) return;
    // Once calls have moved, what that did matters more than the panel that would hide it.
    const haveMoved = JSON.stringify(draft.calls) !== JSON.stringify(this.draft.calls);
    this.draft = draft;
    const { view } = this;
    if (!daysByMonth(draft.start, draft.end).has(view.month)) view.month = monthToBegin(draft);
    if (haveMoved || !includesCall([...draft.calls, ...draft.open.map(emptyCall)], view.chosen))
      view.chosen = null;
    if (view.chosen) attempt(() => this.findOptions());
    this.onChange();
  }

  /** @param {Partial<View>} changes */
  look(changes) {
    Object.assign(this.view, changes);
    this.onChange();
  }

  /** Asks who could take what is chosen. An answer that has been overtaken is dropped. */
  async findOptions() {
    const [{ chosen: call, whole }, { draft }] = [this.view, this];
    if (!call) return;
    /** @type {Options} */
    const options = await (call[2]
      ? this.api.post(this.path("options"), { call, whole })
      : this.api.post(this.path("fillers"), { day: call[0], shift: call[1] }));
    if (this.view.chosen === call && this.view.whole === whole && this.draft === draft)
      this.look({ options });
  }
}
