import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./outside.ts";

const NAMED = { Enter: "{ENTER}", Esc: "{ESC}", Down: "{DOWN}", "Ctrl-S": "{^S}" };

function keysOfWord(word) {
  const [name, times = 1] = word.split("×");
  const key = /^F\d+$/.test(name) ? `{${name}}` : NAMED[name];
  if (!key) throw new Error(`The tutorial names a key "${word}".`);
  return key.repeat(Number(times));
}

/** The keys in the first column of the tutorial's tables, one text for each of its sections. */
export function tutorialKeys() {
  const [, ...sections] = readFileSync(join(ROOT, "docs/tutorial.md"), "utf8").split(/^## /m);
  return sections.map((section) =>
    [...section.matchAll(/^\| (?!Keys)(.+?) \|/gm)]
      .flatMap(([, cell]) => [...cell.matchAll(/`([^`]+)`|(\S+)/g)])
      .map(([, typed, word]) => typed ?? keysOfWord(word))
      .join(""),
  );
}
