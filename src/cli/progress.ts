import type { Monitor } from "../board/work.ts";
import { printable } from "../files/problem.ts";

/** Watches long work: shows its progress if stderr is a terminal, and stops it on Ctrl-C or time. */
export async function watched<Result>(
  seconds: number,
  work: (monitor: Monitor) => Promise<Result>,
): Promise<Result> {
  let interrupted = false;
  const interrupt = (): void => {
    interrupted = true;
  };
  const show = (text: string): void => {
    if (process.stderr.isTTY) process.stderr.write(`\r${text}\x1b[K`);
  };
  process.once("SIGINT", interrupt);
  try {
    return await work({
      progress: (fraction, detail) => show(`${Math.round(fraction * 100)}%  ${printable(detail)}`),
      stopped: () => interrupted || process.uptime() > seconds,
    });
  } finally {
    process.off("SIGINT", interrupt);
    show("");
  }
}
