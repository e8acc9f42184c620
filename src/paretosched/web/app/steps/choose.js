// Step 3: the page of candidates, in a frame. It reports each star, and which candidate to adjust or publish.

import { html } from "../../shared/dom.js";
import { action, attempt } from "../parts/acting.js";
import { failureView } from "../parts/failure.js";
import { fileButton } from "../parts/files.js";
import { live } from "../parts/live.js";
import {
  bullets,
  emptyState,
  labelled,
  linkButton,
  loading,
  notice,
  row,
  select,
  spinner,
  stack,
} from "../parts/widgets.js";

/** @import { Live } from "../parts/live.js" */
/** @import { ChooseState, ShownSearch } from "../payloads/choose.js" */
/** @import { Context, Step } from "../step.js" */

const MARKS = ["star", "dismiss"];

/** @param {Context} context @returns {Step<ChooseState>} */
export default function choose({ api, parameters, link, go, refresh }) {
  const holder = html("div", { class: "frame-holder", hidden: true });
  /** @type {HTMLIFrameElement | undefined} */
  let frame;
  /** @type {ShownSearch} */
  let latest;
  /** @type {ShownSearch} */
  let loaded;
  /** @type {Promise<unknown>} */
  let marking = Promise.resolve();
  let search = parameters.get("search");

  /** Loads the page as the search now stands, with the view that the user had. */
  function load() {
    const view = new URLSearchParams(frame?.contentWindow?.location.hash.slice(1) ?? parameters);
    for (const mark of MARKS) view.set(mark, (latest.marks[mark] ?? []).join(","));
    frame = html("iframe", {
      title: "The candidates",
      src: `${api.address(`searches/${latest.search}/page`)}#${view}`,
    });
    holder.replaceChildren(loading("Drawing the candidates"), frame);
    frame.addEventListener("load", () => holder.querySelector(".loading")?.remove());
    loaded = latest;
  }

  /** @param {string} address */
  function marksIn(address) {
    const view = new URLSearchParams(address.slice(1));
    return new Map(
      MARKS.flatMap((mark) => (view.get(mark)?.match(/\d+/g) ?? []).map((number) => [Number(number), mark])),
    );
  }

  /** @param {MessageEvent} event */
  async function hear({ source, data }) {
    if (!frame || source !== frame.contentWindow) return;
    const from = { search: loaded.search };
    if (data.publish) return go("publish", { ...from, candidate: data.publish });
    if (data.adjust) return go("adjust", await api.post("drafts", { ...from, candidate: data.adjust }));
    const [was, now] = [marksIn(data.was), marksIn(data.now)];
    for (const candidate of new Set([...was.keys(), ...now.keys()])) {
      if (was.get(candidate) === now.get(candidate)) continue;
      const save = () =>
        api.post(`searches/${from.search}/marks`, { candidate, mark: now.get(candidate) ?? "" });
      marking = marking.then(save, save); // in order, so that the last click wins
      await marking;
    }
  }
  /** @param {MessageEvent} event */
  const listener = (event) => attempt(() => hear(event));
  addEventListener("message", listener);

  /** @param {File[]} files */
  const setOwn = (files) => api.upload("own-schedule", files).then(refresh);
  async function reload() {
    await marking;
    await refresh();
    load();
    await refresh();
  }
  /** @type {Live<Pick<ShownSearch, "searches" | "own" | "outdated"> & { shown: number, isBehind: boolean }>} */
  const bar = live(({ searches, shown, own, isBehind, outdated }) => [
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
              action("adjust-own", "Adjust my schedule", async () => go("adjust", await api.post("drafts")), {
                class: "quiet",
              }),
            action("remove-own", "Remove my schedule", () => setOwn([]), { class: "quiet" }),
          ]
        : fileButton("own", "Compare with my own schedule…", setOwn, { multiple: false }),
      action(
        "share",
        "Save a copy to share",
        () => api.download(`searches/${shown}/page?public`, "candidates.html"),
        { title: "One file, without requests" },
      ),
    ),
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
    element: html("div", { class: "choosing" }, nothing, bar, holder),
    source: () => (search ? `choose?search=${encodeURIComponent(search)}` : "choose"),
    leave: () => removeEventListener("message", listener),
    show(state) {
      nothing.hidden = Boolean(state.search);
      holder.hidden = bar.hidden = !state.search;
      if (state.search === undefined) return empty.show(state.overview.searching);
      latest = state;
      search = String(state.search);
      if (!loaded || loaded.own?.place !== state.own?.place) load();
      /** @param {ShownSearch} shown */
      const standing = ({ candidates, within }) => JSON.stringify([candidates, within]);
      const { searches, own, outdated } = state;
      bar.show({
        searches,
        shown: state.search,
        own,
        outdated,
        isBehind: standing(loaded) !== standing(state),
      });
    },
  };
}
