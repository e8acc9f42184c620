// The programme as it was understood, in sentences.

import { html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { action } from "../parts/acting.js";
import { problemList } from "../parts/failure.js";
import { live } from "../parts/live.js";
import { firstFew, hint, panel, row } from "../parts/widgets.js";
import { openCatalogue } from "../rules/catalogue.js";

/** @import { Live } from "../parts/live.js" */
/** @import { Section, SetupState, Understood } from "../payloads/setup.js" */
/** @import { SectionContext } from "./section.js" */
/** @import { Child } from "../../shared/dom.js" */

/** @param {SectionContext} context */
export function readBack(context) {
  /** @type {SetupState} */
  let latest;
  /** @type {Live<{ found: Understood | null, isLinked: boolean }>} */
  const understood = live(({ found, isLinked }) => {
    if (!found) return !isLinked && hint("The programme is read back here once its mistakes are mended.");
    const { sections, warnings, residents } = found;
    /** @param {Section["lines"][number]} line */
    const line = ({ name, label = name, sentence, example }) => [
      label && html("b", { class: "name" }, label),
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
      rules: isLinked && row(action("compose", "Add a rule…", () => openCatalogue(context, latest))),
    };
    /** @param {Section} section */
    const section = ({ key, title, lines }) =>
      panel(
        key === "metrics" ? "Goals (lower is better)" : title,
        firstFew(title, lines.map(line), 12),
        extras[key],
      );
    const worth =
      isLinked &&
      warnings.length > 0 &&
      panel(
        `Worth a look: ${countOf(warnings.length, "warning")}`,
        problemList("warnings", warnings, 4, { areWarnings: true }),
      );
    if (worth) worth.classList.add("warnings");
    return [
      worth,
      html("h2", null, "What was understood"),
      html("div", { class: "columns" }, sections.map(section)),
    ];
  });

  return {
    element: understood,
    /** @param {SetupState} state */
    show(state) {
      latest = state;
      understood.show({ found: state.understood, isLinked: !state.editing });
    },
  };
}
