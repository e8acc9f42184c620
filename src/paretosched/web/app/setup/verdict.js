// Whether the tables have mistakes, and whether a schedule exists.

import { html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { progress } from "../parts/acting.js";
import { conflictView, failureView } from "../parts/failure.js";
import { live } from "../parts/live.js";
import { banner, linkButton, row, stack } from "../parts/widgets.js";

/** @import { Live } from "../parts/live.js" */
/** @import { SetupState } from "../payloads/setup.js" */
/** @import { SectionContext } from "./section.js" */

/** @param {SectionContext} context */
export function verdictView({ link }) {
  const checking = progress("Your tables have no mistakes. Checking that a schedule exists…");
  /** @type {Live<Pick<SetupState, "failure" | "check" | "waiting">>} */
  const verdict = live(
    ({ failure, check, waiting }) => {
      const onward = row(linkButton(link("search"), "Go to Search", "primary"));
      if (failure) {
        const count = failure.problems?.length;
        return failureView(
          failure,
          count ? `${countOf(count, "mistake")} to mend` : "Your tables cannot be read",
        );
      }
      if (!check || (waiting.length && !check.found?.conflict)) return null;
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

  return {
    element: stack(checking, verdict),
    /** @param {SetupState} state */
    show({ failure, check, waiting }) {
      checking.show(check);
      verdict.show({ failure, waiting, check: check?.state === "running" ? null : check });
    },
  };
}
