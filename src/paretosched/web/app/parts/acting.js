// Doing what the user asked: showing that it is under way, and telling of a failure.

import { button, byId, fill, focusHome, html } from "../../shared/dom.js";
import { Refused, Unreachable } from "../api.js";
import { failureView } from "./failure.js";
import { sayClock } from "./searching.js";
import { hint, row, spinner } from "./widgets.js";

/** @import { Fields } from "../api.js" */
/** @import { Failure, Task } from "../payloads/common.js" */
/** @import { Attributes, Child } from "../../shared/dom.js" */

export const clearAlert = () => fill(byId("alert"));

/**
 * What to tell the user of anything thrown by a request. Anything else is a fault, and is thrown on.
 * @param {unknown} error @returns {Failure}
 */
export function failureOf(error) {
  if (error instanceof Refused) return error.failure;
  if (error instanceof Unreachable) return { message: "The app is no longer running, so that was not done." };
  throw error;
}

/**
 * The answer to a request, or else why there is none.
 * @template T @param {Promise<T>} request @returns {Promise<T | { failure: Failure }>}
 */
export const orFailure = (request) => request.catch((error) => ({ failure: failureOf(error) }));

/**
 * Runs `work`, and tells of any failure. Until that is over, `control` is shown busy and ignores presses.
 * @param {() => unknown} work @param {Element | null} [control]
 */
export async function attempt(work, control) {
  if (control?.hasAttribute("aria-busy")) return;
  const place = control?.closest("dialog")?.querySelector(".dialog-alert") ?? byId("alert");
  control?.setAttribute("aria-busy", "true");
  fill(place);
  try {
    await work();
  } catch (error) {
    const dismiss = place === byId("alert") && button("dismiss-alert", { onclick: clearAlert }, "Dismiss");
    fill(place, failureView(failureOf(error), "That was not done"), dismiss);
  } finally {
    control?.removeAttribute("aria-busy");
  }
}

/**
 * A button that attempts `work`.
 * @param {string} key @param {Child} text @param {() => unknown} work @param {Attributes} [attributes]
 */
export const action = (key, text, work, attributes) =>
  button(key, { ...attributes, onclick: ({ currentTarget }) => attempt(work, currentTarget) }, text);

/** @param {(form: HTMLFormElement) => unknown} submit @param {Attributes} attributes @param {...Child} children */
export function form(submit, attributes, ...children) {
  const element = html("form", attributes, children);
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    attempt(() => submit(element), event.submitter ?? element);
  });
  return element;
}

/**
 * For a problem that was refused for its size, a button to try it all the same.
 * @param {Failure} failure @param {(fields: Fields) => unknown} retry
 */
export const retryOffer = ({ size }, retry) =>
  size ? row(action("retry", "Try all the same", () => retry({ size }))) : null;

/**
 * A running task, with its Stop button. It is updated in place, so that a click is never lost to a redraw.
 * @param {string} title @param {() => unknown} [stop]
 */
export function progress(title, stop) {
  const [said, clock] = [hint(), html("span", { class: "clock" })];
  const body = html("div", { class: "banner-body" }, html("h3", { role: "status" }, title), said);
  const stopper = stop && action(`stop-${title}`, "Stop", stop);
  const element = html("div", { class: "banner busy", hidden: true }, spinner(), body, clock, stopper);

  /** @param {Task | null | undefined} task */
  function show(task) {
    const hadFocus = element.contains(document.activeElement);
    element.hidden = task?.state !== "running";
    if (element.hidden && hadFocus) focusHome(element)?.focus();
    fill(said, task?.progress);
    fill(clock, sayClock(task?.seconds ?? 0));
  }
  return Object.assign(element, { show });
}
