import type { Message } from "../../commands/session.ts";
import type { Layout } from "./layout.ts";
import { WINDOW } from "./style.ts";
import type { Surface } from "./surface.ts";
import { wrap } from "./wrap.ts";

const MOST_LINES = 3;

/** A message too long for its line grows upwards over the windows, rather than lose its end. */
export function paintMessage(
  surface: Surface,
  { messageRow }: Layout,
  { text, isError, isBrief }: Message,
): void {
  const lines = wrap(isError ? `! ${text}` : text, surface.columns - 2).slice(
    0,
    isBrief ? 1 : MOST_LINES,
  );
  lines.forEach((line, index) => {
    const top = messageRow - (lines.length - 1) + index;
    const style = isError ? WINDOW.alarm : WINDOW.text;
    surface.clear(
      { left: 0, top, width: surface.columns, height: 1 },
      { ...style, standsOut: lines.length > 1 },
    );
    surface.write(1, top, line, { ...style, standsOut: lines.length > 1 });
  });
}
