/** How long work reports on itself and learns that it should stop. */
export interface Monitor {
  /** `fraction` runs from 0 to 1. `detail` is a few words, such as "pass 3, 12 open". */
  progress(fraction: number, detail: string): void;
  /** Once this is true the work should end soon, with its best result so far. */
  stopped(): boolean;
}

export const UNWATCHED: Monitor = { progress: () => undefined, stopped: () => false };
