import { BARRABLE, type Barred, type KeepOut } from "../../../design/artwork.ts";
import { Problem } from "../../../files/problem.ts";
import * as arg from "../../arguments.ts";
import type { Argument } from "../../command.ts";
import {
  layersSetting,
  nameSetting,
  type Setting,
  type Settings,
  setting,
  wordOr,
} from "./setting.ts";

function withBar({ bars }: KeepOut, kind: Barred, isBarred: boolean): Barred[] {
  return BARRABLE.filter((each) => (each === kind ? isBarred : bars.includes(each)));
}

function bar(kind: Barred, label: string): Setting<KeepOut> {
  return setting(
    kind,
    ({ bars }: KeepOut) =>
      arg.oneOf(label, ["barred", "allowed"], () => (bars.includes(kind) ? "barred" : "allowed")),
    (word, keepOut) => ({
      bars: withBar(keepOut, kind, word === "barred"),
      maxHeight: kind === "parts" && word === "allowed" ? undefined : keepOut.maxHeight,
    }),
  );
}

function heightArgument({ maxHeight }: KeepOut): Argument<number | "none"> {
  const height = arg.size("Bar parts over", () => maxHeight);
  const either = wordOr(["none"], height, "a height");
  return { ...either, initial: (session) => height.initial?.(session) || "none" };
}

export const keepOutSettings: Settings<KeepOut> = {
  rows: [
    nameSetting(),
    layersSetting(),
    setting(
      "side",
      ({ outside }: KeepOut) =>
        arg.oneOf("Side of border", ["inside", "outside"], () => (outside ? "outside" : "inside")),
      (side) => ({ outside: side === "outside" || undefined }),
    ),
    bar("tracks", "Tracks"),
    bar("vias", "Vias"),
    bar("pads", "Pads"),
    bar("pours", "Pours"),
    bar("autorouter", "Autorouter"),
    bar("parts", "Parts"),
    setting("height", heightArgument, (height, keepOut) =>
      height === "none"
        ? { maxHeight: undefined }
        : { maxHeight: height, bars: withBar(keepOut, "parts", true) },
    ),
  ],
  check({ bars, name }) {
    if (bars.length === 0 && !name)
      throw new Problem("An area that bars nothing is a rule area, and needs a name.");
  },
};
