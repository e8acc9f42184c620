// An open draft: what is known of it, what is being looked at, and the requests that change it.

import { announce } from "../../shared/dom.js";
import { attempt } from "../parts/acting.js";
import { keyOf, sayBreaches } from "../parts/calls.js";
import { monthOf, monthsOf } from "./month.js";

/** @import { Fields } from "../api.js" */
/** @import { Draft, Options } from "../payloads/adjust.js" */
/** @import { Call } from "../payloads/common.js" */
/** @import { Context } from "../step.js" */

/**
 * `person` is highlighted. `options` are those of the `chosen` call, once they have come.
 * @typedef {{ month: string, person: string, chosen: Call | null, options: Options | null }} View
 */

export class Editor {
  /** Called after any change to the draft or the view. */
  onChange = () => {};

  /** @param {Context} context @param {Draft} draft */
  constructor({ api, refresh }, draft) {
    this.api = api;
    this.refresh = refresh;
    this.draft = draft;
    /** @type {View} */
    this.view = { month: monthOf(draft.keepUntil ?? draft.start), person: "", chosen: null, options: null };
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
    this.draft = draft;
    const { view } = this;
    if (!monthsOf(draft).includes(view.month)) view.month = monthOf(draft.keepUntil ?? draft.start);
    if (draft.calls.some((call) => keyOf(call) === keyOf(view.chosen))) attempt(() => this.findOptions());
    else view.chosen = null;
    this.onChange();
  }

  /** @param {Partial<View>} changes */
  look(changes) {
    Object.assign(this.view, changes);
    this.onChange();
  }

  /** Asks who could take the chosen call. An answer that has been overtaken is dropped. */
  async findOptions() {
    const [call, { edition }] = [this.view.chosen, this.draft];
    /** @type {Options} */
    const options = await this.api.post(this.path("options"), { call });
    if (this.view.chosen === call && this.draft.edition === edition) this.look({ options });
  }
}
