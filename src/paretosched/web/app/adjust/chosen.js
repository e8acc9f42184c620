// The panel of the chosen call: its pin, and who could take it.

import { button, html } from "../../shared/dom.js";
import { action } from "../parts/acting.js";
import { keyOf, nameOf, sayPlace } from "../parts/calls.js";
import { live } from "../parts/live.js";
import { takersView } from "../parts/takers.js";
import { hint, loading, panelFrame, row } from "../parts/widgets.js";

/** @import { Ask } from "./answer.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Live } from "../parts/live.js" */
/** @import { Options } from "../payloads/adjust.js" */
/** @import { Call } from "../payloads/common.js" */

/**
 * @param {Editor} editor
 * @param {{ move(call: Call, taker: string, returned: Call | null): unknown, ask: Ask, close(): void }} on
 */
export function chosenPanel(editor, on) {
  /** @type {Live<{ call: Call, isPinned: boolean }>} */
  const header = live(({ call, isPinned }) => [
    row(
      html("h3", null, nameOf(call[2], editor.draft.pool)),
      button("close-call", { class: "quiet push", onclick: on.close }, "Close"),
    ),
    hint(sayPlace(call)),
    row(
      action("pin", isPinned ? "Unpin" : "Pin", () => editor.change("pin", { calls: [call], on: !isPinned })),
      editor.draft.residents.includes(call[2]) &&
        action("why", "What would freeing this night cost?", () => on.ask(call[2], call[0])),
    ),
  ]);
  /** @type {Live<{ call: Call, options: Options | null }>} */
  const takers = live(({ call, options }) =>
    options
      ? takersView(call, options.takers, editor.draft.pool, (taker, returned) =>
          on.move(call, taker, returned),
        )
      : loading("Trying every trade"),
  );
  const element = panelFrame("The chosen call", { id: "chosen-call" }, header, takers);

  return {
    element,
    draw() {
      const { chosen: call, options } = editor.view;
      element.hidden = !call;
      if (!call) return;
      header.show({ call, isPinned: editor.draft.pins.some((pin) => keyOf(pin) === keyOf(call)) });
      takers.show({ call, options });
    },
  };
}
