import { existsSync } from "node:fs";
import { userPath } from "../files/installation.ts";
import { orProblem, Problem } from "../files/problem.ts";
import { readText } from "../files/read.ts";
import { makeFolder, writeFiles } from "../files/write.ts";

export const THEMES = {
  dark: "Soft colours on black",
  light: "Dark colours on white",
  vivid: "Every colour at full strength, for dim screens and weak eyes",
  "red-green": "No red beside green, for those who confuse the two",
} as const;

export type Theme = keyof typeof THEMES;

export const THEME_NAMES = Object.keys(THEMES) as readonly Theme[];

/** The theme is the user's and not a design's. A file that names none counts for nothing. */
export function chosenTheme(): Theme {
  const path = userPath("theme.txt");
  const text = existsSync(path) ? orProblem(() => readText(path)) : "";
  const wanted = text instanceof Problem ? "" : text.trim().toLowerCase();
  return THEME_NAMES.find((name) => name === wanted) ?? "dark";
}

export function chooseTheme(theme: Theme): void {
  makeFolder(userPath());
  writeFiles([{ path: userPath("theme.txt"), content: `${theme}\n` }]);
}
