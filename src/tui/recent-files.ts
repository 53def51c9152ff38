import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { userPath } from "../files/installation.ts";
import { readText } from "../files/read.ts";
import { makeFolder, writeFiles } from "../files/write.ts";

const KEPT = 8;

// The list is a convenience, so a failure to read or write it is never worth an interruption.

export function recentFiles(): string[] {
  try {
    return readText(userPath("recent.txt")).split("\n").filter(existsSync);
  } catch {
    return [];
  }
}

export function rememberFile(path: string): void {
  const paths = [...new Set([resolve(path), ...recentFiles()])].slice(0, KEPT);
  try {
    makeFolder(userPath());
    writeFiles([{ path: userPath("recent.txt"), content: `${paths.join("\n")}\n` }]);
  } catch {
    return;
  }
}
