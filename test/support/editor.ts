import { join } from "node:path";
import { writeEtch } from "../../src/design/file/write.ts";
import { etch } from "../../src/formats/etch.ts";
import { openDesign } from "../../src/formats/index.ts";
import { parseKeys } from "../../src/script/keys.ts";
import { HeadlessEditor } from "../../src/tui/headless.ts";
import { ROOT, scratch } from "./outside.ts";

export const EXAMPLE = join(ROOT, "fixtures/boards/counter.etch");

/** The real editor on a design, or on a file, or on the example. */
export async function editing(source = EXAMPLE, options = {}) {
  const opened =
    typeof source === "string"
      ? await openDesign(source)
      : {
          design: source,
          format: etch,
          path: join(scratch(), "test.etch"),
          sources: [],
          notes: [],
        };
  const headless = new HeadlessEditor(opened, options);
  const { session } = headless;
  // Like a shipped example, the fixture is never saved over.
  if (source === EXAMPLE)
    session.file = { ...session.file, path: undefined, offer: "counter.etch" };
  return {
    headless,
    session,
    get design() {
      return session.design;
    },
    /** Presses keys, and gives the screen. */
    async press(keys) {
      await headless.press(parseKeys(keys));
      return headless.screen();
    },
    part: (reference) =>
      [...session.design.parts.values()].find((part) => part.reference === reference),
    tracks: () => [...session.design.tracks.values()],
    bytes: () => writeEtch(session.design),
  };
}
