export const MIN_COLUMNS = 80;
export const MIN_ROWS = 24;

/** Why a window of this size will not do, if it will not. */
export function sizeFault(columns: number, rows: number): string | undefined {
  if (columns >= MIN_COLUMNS && rows >= MIN_ROWS) return undefined;
  return `the window is too small: it is ${columns}x${rows}, and Etchkey needs ${MIN_COLUMNS}x${MIN_ROWS}`;
}
