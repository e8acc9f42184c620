// The page of candidates in a frame. The app saves its stars, and keeps its view in the app's own address.

import { fill, html } from "../../shared/dom.js";
import { editFromAnywhere } from "../rules/mends.js";
import { attempt } from "./acting.js";
import { loading } from "./widgets.js";

/** @import { ShownSearch } from "../payloads/choose.js" */
/** @import { Context } from "../step.js" */
/** @import { PageMessage } from "../../shared/messages.js" */

const MARKS = ["star", "dismiss"];

/** The limits last set in each search, for a return to this step by its tab. @type {Map<string, string[][]>} */
const lastLimits = new Map();

/** @param {Context} context */
export function candidatesFrame({ api, parameters, link, go, refresh }) {
  const element = html("div", { class: "frame-holder", hidden: true });
  /** @type {HTMLIFrameElement | undefined} */
  let frame;
  let search = 0;
  let view = parameters;
  /** @type {Promise<unknown>} */
  let marking = Promise.resolve();
  const pagePath = () => api.address(`searches/${search}/page`);

  /** @param {URLSearchParams} next @param {boolean} isStep */
  function keepView(next, isStep) {
    const entries = [...next].filter(([name]) => ![...MARKS, "search"].includes(name));
    view = new URLSearchParams(entries);
    lastLimits.set(
      pagePath(),
      entries.filter(([name]) => name.startsWith("max.")),
    );
    history[isStep ? "pushState" : "replaceState"](
      null,
      "",
      link("choose", { search, ...Object.fromEntries(entries) }),
    );
  }

  /** @param {string} was @param {string} now */
  async function saveMarks(was, now) {
    const [before, after] = [marksIn(was), marksIn(now)];
    for (const candidate of new Set([...before.keys(), ...after.keys()])) {
      if (before.get(candidate) === after.get(candidate)) continue;
      const save = () =>
        api.post(`searches/${search}/marks`, { candidate, mark: after.get(candidate) ?? "" });
      marking = marking.then(save, save); // in order, so that the last click wins
      await marking;
    }
  }

  /** @param {number} candidate */
  const adjust = async (candidate) =>
    go("adjust", await api.post("drafts", { search, candidate, reuse: true }));

  /** @param {Record<string, number>} focus @param {number} seconds */
  async function searchFurther(focus, seconds) {
    await api.post("search", { search, focus, seconds, instead: true });
    go("search");
  }

  /** @param {MessageEvent<PageMessage>} event */
  function hear({ source, data }) {
    if (!frame || source !== frame.contentWindow) return;
    if ("publish" in data) go("publish", { search, candidate: data.publish });
    else if ("adjust" in data) attempt(() => adjust(data.adjust), element);
    else if ("focus" in data) attempt(() => searchFurther(data.focus, data.seconds), element);
    else if ("goal" in data)
      attempt(
        () =>
          editFromAnywhere({ api, refresh }, "proposal/save", {
            goal: data.goal,
            said: `Added the goal “${data.goal.metric}”`,
          }),
        element,
      );
    else {
      keepView(new URLSearchParams(data.now.slice(1)), data.isStep);
      attempt(() => saveMarks(data.was, data.now));
    }
  }
  addEventListener("message", hear);

  return {
    element,
    /** Settles once every star has been sent. */
    saved: () => marking.catch(() => {}),
    leave: () => removeEventListener("message", hear),

    /** Loads the page as the search now stands, with the view that the user had. @param {ShownSearch} shown */
    load(shown) {
      search = shown.search;
      const isBare = !frame && [...view.keys()].every((name) => name === "search");
      keepView(isBare ? new URLSearchParams(lastLimits.get(pagePath())) : view, false);
      const address = new URLSearchParams(view);
      for (const mark of MARKS) address.set(mark, (shown.marks[mark] ?? []).join(","));
      const waiting = loading("Drawing the candidates");
      frame = html("iframe", {
        title: "The candidates",
        src: `${pagePath()}#${address}`,
        onload: () => waiting.remove(),
      });
      fill(element, waiting, frame);
    },

    /** After Back or Forward within one search, the page changes its view in place. @param {URLSearchParams} next */
    follow(next) {
      if (!frame || next.get("search") !== String(search)) return false;
      frame.contentWindow?.postMessage(`#${next}`, location.origin);
      return true;
    },
  };
}

/** @param {string} address */
function marksIn(address) {
  const view = new URLSearchParams(address.slice(1));
  return new Map(
    MARKS.flatMap((mark) => (view.get(mark)?.match(/\d+/g) ?? []).map((number) => [Number(number), mark])),
  );
}
