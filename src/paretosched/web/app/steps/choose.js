// Step 3: the page of candidates, under a bar for what the page cannot do by itself.

import { html } from "../../shared/dom.js";
import { action } from "../parts/acting.js";
import { failureView } from "../parts/failure.js";
import { fileButton } from "../parts/files.js";
import { candidatesFrame } from "../parts/frame.js";
import { live } from "../parts/live.js";
import {
  bullets,
  emptyState,
  labelled,
  linkButton,
  notice,
  row,
  select,
  spinner,
  stack,
} from "../parts/widgets.js";

/** @import { Live } from "../parts/live.js" */
/** @import { ChooseState, Replacement, ShownSearch } from "../payloads/choose.js" */
/** @import { Context, Step } from "../step.js" */

/** @param {Context} context @returns {Step<ChooseState>} */
export default function choose(context) {
  const { api, parameters, link, go, refresh } = context;
  const frame = candidatesFrame(context);
  /** What the frame shows, unless it is to be loaded anew. @type {ShownSearch | undefined} */
  let loaded;
  let search = parameters.get("search");

  /** @param {File[]} files */
  const setOwn = (files) => api.upload("own-schedule", files).then(refresh);
  async function reload() {
    await frame.saved();
    loaded = undefined;
    await refresh();
  }

  /** @param {Replacement} replacement */
  function replacedStar({ candidate, by }) {
    /** @param {number} number @param {string} mark */
    const mark = (number, mark) => api.post(`searches/${search}/marks`, { candidate: number, mark });
    const unstar = () => mark(candidate, "").then(reload);
    return html(
      "div",
      { class: "notice row" },
      `You starred candidate ${candidate}. The search has replaced it with candidate ${by}, which is no worse on any goal.`,
      row(
        action(`restar-${candidate}`, `Star ${by} instead`, () => mark(by, "star").then(unstar)),
        action(`unstar-${candidate}`, "Remove the star", unstar, { class: "quiet" }),
      ),
    );
  }

  /** @type {Live<Pick<ShownSearch, "searches" | "own" | "outdated" | "replaced"> & { shown: number, isBehind: boolean }>} */
  const bar = live(({ searches, shown, own, isBehind, outdated, replaced }) => [
    row(
      html("h2", null, "Choose"),
      searches.length > 1 &&
        labelled(
          "From",
          select(
            searches.map((each) => [each, `Search ${each}`]),
            shown,
            { onchange: ({ currentTarget }) => go("choose", { search: currentTarget.value }) },
          ),
        ),
      isBehind && action("reload", "Show the latest results", reload, { class: "primary" }),
      html("span", { class: "push" }),
      own
        ? [
            !own.failure &&
              action(
                "adjust-own",
                "Adjust my schedule",
                async () => go("adjust", await api.post("drafts", { reuse: true })),
                {
                  class: "quiet",
                },
              ),
            action("remove-own", "Remove my schedule", () => setOwn([]), { class: "quiet" }),
          ]
        : fileButton("own", "Compare with my own schedule…", setOwn, { multiple: false }),
      action(
        "share",
        "Save a copy to share",
        () => frame.saved().then(() => api.download(`searches/${shown}/page?public`, "candidates.html")),
        { title: "One file, with your stars and without requests" },
      ),
    ),
    replaced.map(replacedStar),
    outdated &&
      notice(
        "These candidates are for your tables as they were. ",
        html("a", { href: link("search") }, "See what changed"),
        ".",
      ),
    own?.failure &&
      failureView(
        {
          ...own.failure,
          problems: own.failure.problems?.slice(0, 3),
          message:
            `${own.failure.message} A schedule must be for the same dates as these tables. `.trimStart() +
            "To score last year’s schedule, open last year’s tables.",
        },
        `${own.name} cannot be compared`,
      ),
    own &&
      own.warnings.length > 0 &&
      html(
        "details",
        { class: "notice" },
        html("summary", null, `About how ${own.name} was read`),
        bullets(own.warnings),
      ),
  ]);
  /** @type {Live<boolean>} */
  const empty = live((searching) =>
    searching
      ? emptyState(
          [spinner(), " The first candidate is on its way"],
          "It appears here as soon as the search finds it.",
        )
      : emptyState(
          "No candidates yet",
          "A search finds them. Then you compare them here, and star the ones you like.",
          linkButton(link("search"), "Go to Search", "primary"),
        ),
  );
  const nothing = stack(html("h2", null, "Choose"), empty);

  return {
    element: html("div", { class: "choosing" }, nothing, bar, frame.element),
    source: () => (search ? `choose?search=${encodeURIComponent(search)}` : "choose"),
    leave: frame.leave,
    follow: frame.follow,
    show(state) {
      nothing.hidden = Boolean(state.search);
      frame.element.hidden = bar.hidden = !state.search;
      if (state.search === undefined) return empty.show(state.overview.searching);
      search = String(state.search);
      if (!loaded || loaded.own?.place !== state.own?.place) {
        loaded = state;
        frame.load(state);
      }
      /** @param {ShownSearch} shown */
      const standing = ({ candidates, within, focus }) => JSON.stringify([candidates, within, focus]);
      const { searches, own, outdated, replaced } = state;
      bar.show({
        searches,
        shown: state.search,
        own,
        outdated,
        replaced,
        isBehind: standing(loaded) !== standing(state),
      });
    },
  };
}
