import type { Onlooker, Score, Sight } from "../../board/work.ts";
import type { Preview } from "../../commands/tool.ts";
import type { Track, Via } from "../../design/artwork.ts";
import type { Design, Id } from "../../design/design.ts";
import type { Canvas } from "../dialogs/dialog.ts";
import { Progress } from "../dialogs/progress.ts";
import { inside } from "../windows/surface.ts";
import { Chart, type Sample } from "./chart.ts";
import { paintPanel } from "./panel.ts";

/** The least pause between two sights. A run that is over sooner shows none. */
const PAUSE_MS = 200;
/** The router wants every core, so a pause is so many times as long as the showing took. */
const PAUSE_PER_SHOWING = 10;
/** One slow frame, such as the first, must not freeze the picture for longer than this. */
const LONGEST_PAUSE_MS = 1500;
/** A link may take far more than it can deliver, so sights keep below 400 kbit/s. */
const BYTES_PER_MS = 50;
/** For the clock and the bar, while no sight comes. */
const TICK_MS = 500;

/** Shows the router's tracks on the board, and its counts and chart in the menu window. */
export class RoutingProgress extends Progress {
  override readonly title = "ROUTING";
  preview: Preview | undefined;
  readonly onlooker: Onlooker = {
    wantsCopper: true,
    isReady: () => performance.now() >= this.readyAt,
    see: (sight) => this.see(sight),
  };
  private readonly startedAt = performance.now();
  private readyAt = this.startedAt + PAUSE_MS;
  /** Set from a sight until the frame that shows it. */
  private seenAt: number | undefined;
  private score: Score | undefined;
  private readonly samples: Sample[] = [];
  private chart: Chart | undefined;
  private readonly ticker: NodeJS.Timeout;

  constructor(
    heading: string,
    private readonly design: Design,
    private readonly redraw: () => void,
  ) {
    super(heading, () => this.stopped() && redraw());
    this.ticker = setInterval(redraw, TICK_MS);
  }

  close(): void {
    clearInterval(this.ticker);
  }

  override paint(canvas: Canvas): void {
    super.paint(canvas);
    const menu = inside(canvas.layout.menuFrame);
    const taken = this.hints.length + 1;
    const area = { ...menu, top: menu.top + taken, height: menu.height - taken };
    const { score, samples, seconds } = this;
    paintPanel(canvas.surface, area, { score, samples, seconds }, this.chart);
  }

  drawn(bytes: number): void {
    const { seenAt } = this;
    if (seenAt === undefined) return;
    this.seenAt = undefined;
    // By then the frame has been written, which on a full link takes a while.
    setImmediate(() => {
      const now = performance.now();
      const forRouter = Math.min(LONGEST_PAUSE_MS, (now - seenAt) * PAUSE_PER_SHOWING);
      this.readyAt = now + Math.max(PAUSE_MS, forRouter, bytes / BYTES_PER_MS);
    });
  }

  private get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  private async see({ score, laid, lifted }: Sight): Promise<void> {
    this.readyAt = Infinity;
    this.chart ??= await Chart.load();
    this.seenAt = performance.now();
    this.score = score;
    this.samples.push({ seconds: this.seconds, value: score.failed + score.remaining });
    if (laid.size + lifted.length > 0 || !this.preview) {
      const tracks = new Map<Id, Track>(this.preview?.design?.tracks);
      const vias = new Map<Id, Via>(this.preview?.design?.vias);
      for (const id of lifted) if (!tracks.delete(id)) vias.delete(id);
      for (const [id, item] of laid) {
        if ("drill" in item) vias.set(id, item);
        else tracks.set(id, item);
      }
      this.preview = { status: "", design: { ...this.design, tracks, vias } };
    }
    this.redraw();
  }
}
