// The catalogue of rules: find one by your own words, and fill in its blanks.

import { button, fill, find, findAll, html } from "../../shared/dom.js";
import { attempt } from "../parts/acting.js";
import { closeButton } from "../parts/dialogs.js";
import { live } from "../parts/live.js";
import { hint, labelled } from "../parts/widgets.js";
import { fieldView, typedIn, WHEN_BLANK } from "./fields.js";
import { fullForm, openProposal, proposalForm } from "./proposal.js";

/** @import { Live } from "../parts/live.js" */
/** @import { Recipe } from "../payloads/rules.js" */
/** @import { SetupState } from "../payloads/setup.js" */
/** @import { SectionContext } from "../setup/section.js" */

/**
 * Someone who has an FTE is offered that, or the example would replace it. What the user has typed stays.
 * @param {HTMLElement} sheet @param {Map<string, number>} ftes
 */
function offerOwnFte(sheet, ftes) {
  const inputs = [...sheet.querySelectorAll("input")];
  const [person, fte] = ["person", "fte"].map((name) => inputs.find((each) => each.name === name));
  if (!person || !fte) return;
  const example = fte.defaultValue;
  // A field shows its default only until it is typed in.
  person.addEventListener("input", () => {
    fte.defaultValue = String(ftes.get(person.value.trim()) ?? example);
  });
}

/** Settles once it is open; `closing` then tells whether a rule was added. @param {SectionContext} context @param {SetupState} state */
export async function openCatalogue(context, state) {
  const welcome = [
    hint(
      "Choose a rule from the list, or look for it in your own words. You then fill in its numbers and names.",
    ),
    html("div", { class: "row end buttons" }, closeButton("Close")),
  ];
  const pane = html("div", { class: "stack recipe" }, welcome);
  let chosen = "";

  /** @param {string} title @param {HTMLElement} content */
  function choose(title, content) {
    chosen = title;
    for (const each of findAll(finder, "button")) each.ariaPressed = String(each.textContent === title);
    fill(pane, html("h3", null, title), content);
    (find(pane, "input:placeholder-shown[placeholder='fill this in']") ?? find(pane, "input"))?.focus();
  }

  /** @param {Recipe} recipe */
  function recipeForm({ title, advice, blanks }) {
    const fields = blanks.map((each) =>
      fieldView({ ...each, blank: each.isNeeded ? "fill this in" : WHEN_BLANK[each.kind] }),
    );
    const sheet = html("div", { class: "fields" }, fields);
    offerOwnFte(sheet, new Map(state.understood?.ftes));
    const ask = () => ({ recipe: title, answers: typedIn(sheet) });
    return proposalForm(
      context,
      state,
      { ask, said: () => "", button: "Add the rule" },
      sheet,
      advice && hint(advice),
    );
  }

  /** @param {string} key @param {string} title @param {() => HTMLElement} content */
  const entry = (key, title, content) =>
    button(key, { "aria-pressed": String(title === chosen), onclick: () => choose(title, content()) }, title);

  /** @type {Live<{ recipes: Recipe[], isAll: boolean }>} */
  const found = live(
    ({ recipes, isAll }) => [
      recipes.length === 0 && hint("No rule has those words. Try others, or write your own below."),
      recipes.map((recipe, at) => [
        isAll && recipe.topic !== recipes[at - 1]?.topic && html("h3", null, recipe.topic),
        entry(`recipe-${at}`, recipe.title, () => recipeForm(recipe)),
      ]),
    ],
    { class: "recipes" },
  );

  /** @type {Promise<unknown>} */
  let looking = Promise.resolve();
  async function look() {
    const words = search.value.trim();
    /** @type {{ recipes: Recipe[] }} */
    const { recipes } = await context.api.get(`recipes?${new URLSearchParams({ q: words })}`);
    if (words !== search.value.trim()) return;
    found.show({ recipes, isAll: !words });
    found.scrollTop = 0;
  }

  /** @type {HTMLInputElement} */
  const search = html("input", {
    type: "search",
    placeholder: "post-call, q4, golden weekend…",
    autofocus: true,
    oninput() {
      looking = attempt(look);
    },
    onkeydown(event) {
      if (event.key !== "Enter") return;
      event.preventDefault(); // or the same press would reach the form that opens, and add its rule unread
      looking.then(() => find(found, "button")?.click());
    },
  });
  const own = entry("own-rule", "Write your own rule", () =>
    fullForm(context, state, "rules", { rule: "my new rule", max: "5", per: "month" }),
  );
  const finder = html("div", { class: "finder" }, labelled("Look for a rule", search), found, own);
  await look();
  return { closing: openProposal("Add a rule", html("div", { class: "catalogue" }, finder, pane), "widest") };
}
