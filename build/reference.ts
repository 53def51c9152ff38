// Writes docs/commands.md from the command table and the default keymap.
import { writeFileSync } from "node:fs";
import { referencePage } from "../src/tui/help.ts";
import { DEFAULT_KEYMAP, loadKeymap } from "../src/tui/keymap/keymap.ts";

writeFileSync("docs/commands.md", referencePage(loadKeymap(DEFAULT_KEYMAP)));
