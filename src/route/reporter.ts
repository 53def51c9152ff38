import type { Job } from "./job.ts";

/** Tells whoever watches how a job stands. */
export class Reporter {
  constructor(private readonly job: Job) {}

  report(fraction: number, detail: string): void {
    this.job.monitor.progress(fraction, detail);
  }
}
