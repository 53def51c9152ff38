import * as arg from "../../arguments.ts";
import { command } from "../../command.ts";

import { type FormFinder, Pointed } from "../../groups/pointed.ts";

const text = new Pointed("texts", "text");

export const editText = command({
  name: "edit-text",
  help: "Change the words of the text under the pointer; \\n starts a new line",
  unless: text.missing,
  args: { text: arg.text("Text", (session) => text.record(session)?.text.replaceAll("\n", "\\n")) },
  run(session, values) {
    const words = values.text.replaceAll("\\n", "\n");
    if (words !== text.record(session)?.text)
      text.update(session, { text: words, glyphs: undefined });
  },
});

export const draftingForm: FormFinder = ({ table }) => (table === "texts" ? editText : undefined);
