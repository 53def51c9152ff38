import { expect, it } from "vitest";
import { autoroute } from "../../../src/route/autoroute.ts";
import { deliver } from "../../../src/tui/events.ts";
import { crossedBus } from "../../route/support.ts";
import { threeNets } from "../../support/autorouting.ts";
import { errorsOf, track } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { until } from "../../support/pty.ts";

it("shows an onlooker legal copper that agrees with the counts, and routes just the same", async () => {
  const design = crossedBus();
  const shown = new Map();
  const sights = [];
  const see = ({ score, laid, lifted }) => {
    for (const id of lifted) expect(shown.delete(id)).toBe(true);
    for (const [id, item] of laid) shown.set(id, item);
    sights.push({ score, copper: [...shown] });
  };
  const onlooker = { wantsCopper: true, isReady: () => true, see };
  const watched = await autoroute(design, {}, { progress() {}, stopped: () => false, onlooker });
  expect(watched.changes).toEqual((await autoroute(design)).changes);
  expect(sights[0].score.remaining).toBeGreaterThan(0);
  expect(sights.at(-1).score).toMatchObject({ completed: 8, failed: 0, remaining: 0 });
  for (const { score, copper } of sights.filter((_, index) => index % 3 === 0)) {
    const table = (isVia) => new Map(copper.filter(([, item]) => "drill" in item === isVia));
    const board = { ...design, tracks: table(false), vias: table(true) };
    const open = score.failed + score.remaining;
    expect(errorsOf(board).map(({ rule }) => rule)).toEqual(Array(open).fill("open"));
    expect([score.completed, score.vias]).toEqual([8 - open, board.vias.size]);
  }
});

const drawing = (screen) =>
  screen
    .split("\n")
    .slice(3, 21)
    .map((line) => line.slice(0, 58))
    .join("\n");

it.each([
  ["braille", /4⡇.*[⠁-⣿]/],
  ["ascii", /4\|\*+/],
])("draws each sight in %s, with its counts and a chart", async (graphics, chart) => {
  const editor = await editing(threeNets, { graphics });
  const screen = () => editor.headless.screen();
  const bare = drawing(screen());
  await editor.session.host.watchRouting("Autoroute", async (monitor) => {
    const { onlooker } = monitor;
    const show = async (score, laid, lifted, wanted) => {
      await expect.poll(() => onlooker.isReady(), { timeout: 20_000 }).toBe(true);
      onlooker.see({ score: { ...score, vias: 0 }, laid: new Map(laid), lifted });
      expect(onlooker.isReady()).toBe(false);
      return until(screen, wanted);
    };
    monitor.progress(0.25, "pass 2");
    const laid = [["1", track("A", [5, 5], [35, 5])]];
    const first = await show({ completed: 0, failed: 1, remaining: 3 }, laid, [], /Remaining +3/);
    expect(first).toMatch(/open 3[\s\S]*Failed +1[\s\S]*Time +0:\d\d[\s\S]*25% +pass 2/);
    expect(first).toMatch(chart);
    expect(drawing(first)).not.toBe(bare);
    const second = await show({ completed: 0, failed: 4, remaining: 0 }, [], ["1"], /Failed +4/);
    expect(drawing(second)).toBe(bare);
    deliver(editor.headless.editor, { kind: "key", key: "{^C}" });
    expect(monitor.stopped()).toBe(true);
  });
  expect(screen()).not.toContain("Completed");
});
