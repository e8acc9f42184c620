// Step 1: what the app understood of the tables, their mistakes, and whether a schedule exists.

import { html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { action, progress } from "../parts/acting.js";
import { openComposer } from "../parts/composer.js";
import { conflictView, failureView, problemList } from "../parts/failure.js";
import { acceptDrops, fileButton, pickTables } from "../parts/files.js";
import { live } from "../parts/live.js";
import { banner, firstFew, hint, linkButton, panel, row, stack, stepHeading } from "../parts/widgets.js";

/** @import { Live } from "../parts/live.js" */
/** @import { Section, SetupState, Understood } from "../payloads/setup.js" */
/** @import { Context, Step } from "../step.js" */
/** @import { Child } from "../../shared/dom.js" */

/** @param {Context} context @returns {Step<SetupState>} */
export default function setup({ api, link, refresh }) {
  /** @param {File[]} files */
  const replace = (files) => api.upload("tables/upload", files).then(refresh);
  /** @param {string} place */
  const relink = (place) => pickTables((path) => api.post("tables", { path }).then(refresh), place);

  /** @type {Live<Pick<SetupState, "place" | "copied" | "isFolder">>} */
  const source = live(({ place, copied, isFolder }) => {
    const elsewhere = action(
      "relink",
      copied ? "Use the originals" : "Use another file",
      () => relink(copied ? "" : place),
      { class: "quiet" },
    );
    const about = copied
      ? [
          html("b", null, "These are copies. "),
          "The app does not see what you save in the originals: drop them here again.",
        ]
      : [
          html("b", { class: "path" }, place),
          html("span", { class: "hint" }, "Edit and save in Excel. The app notices, and checks again."),
        ];
    const main = copied
      ? fileButton("replace", "Copy them again", replace)
      : action("show", isFolder ? "Open the folder" : "Open in Excel", () => api.post("tables/show"));
    const bar = html(
      "div",
      { class: copied ? "source notice" : "source" },
      html("p", null, about),
      row(main, elsewhere),
    );
    return copied ? acceptDrops(bar, replace) : bar;
  });

  const checking = progress("Your tables have no mistakes. Checking that a schedule exists…");
  /** @type {Live<Pick<SetupState, "failure" | "check">>} */
  const verdict = live(
    ({ failure, check }) => {
      const onward = row(linkButton(link("search"), "Go to Search", "primary"));
      if (failure) {
        const count = failure.problems?.length;
        return failureView(
          failure,
          count ? `${countOf(count, "mistake")} to mend` : "Your tables cannot be read",
        );
      }
      if (!check) return null;
      if (check.failure) return failureView(check.failure, "The check could not finish");
      if (check.found?.conflict)
        return banner("bad", "Some rows conflict", conflictView(check.found.conflict));
      if (!check.found?.feasible) {
        return banner(
          "plain",
          "No mistakes, and no conflict found in time",
          html("p", null, "The search will settle whether a schedule exists."),
          onward,
        );
      }
      const advice = "Read what was understood, below: a rule that is missing there will not be kept.";
      return banner("good", "No mistakes, and a valid schedule exists", html("p", null, advice), onward);
    },
    { class: "live", "aria-live": "polite" },
  );

  /** @type {Live<Understood | null>} */
  const understood = live((found) => {
    if (!found) return null;
    const { sections, warnings, residents, suggestions } = found;
    /** @param {Section["lines"][number]} line */
    const line = ({ name, sentence, example }) => [
      name && html("b", { class: "name" }, name),
      sentence,
      example && hint(`Example: ${example}`),
    ];
    /** @type {Record<string, Child>} */
    const extras = {
      people: html(
        "details",
        { "data-name": "names" },
        html("summary", null, "Everyone’s names"),
        html(
          "ul",
          { class: "names" },
          residents.map(({ name, groups }) =>
            html("li", null, name, html("span", { class: "groups" }, groups.join(", "))),
          ),
        ),
      ),
      rules: row(action("compose", "Write a rule…", () => openComposer(api, suggestions))),
    };
    /** @param {Section} section */
    const section = ({ title, lines }) =>
      panel(title, firstFew(title, lines.map(line), 12), extras[title.split(" ")[0].toLowerCase()]);
    const worth =
      warnings.length > 0 &&
      panel(`Worth a look: ${countOf(warnings.length, "warning")}`, problemList("warnings", warnings, 4));
    if (worth) worth.classList.add("warnings");
    return [
      worth,
      html("h2", null, "What was understood"),
      html("div", { class: "columns" }, sections.map(section)),
    ];
  });

  return {
    element: stack(stepHeading("Set up"), source, checking, verdict, understood),
    source: () => "setup",
    show({ place, copied, isFolder, failure, check, understood: found }) {
      source.show({ place, copied, isFolder });
      checking.show(check);
      verdict.show({ failure, check: check?.state === "running" ? null : check });
      understood.show(found);
    },
  };
}
