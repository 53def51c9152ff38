export type Rows = readonly (readonly string[])[];

interface State {
  readonly rows: Rows;
  readonly row: number;
  readonly column: number;
  readonly marked: ReadonlySet<number>;
}

/** The texts of a grid with its cursor and marks, and what they were before each edit. */
export class GridCells {
  private state: State;
  private readonly earlier: State[] = [];
  readonly original: Rows;

  /** The cursor stays below the heading unless `firstRow` is 0. */
  constructor(
    rows: Rows,
    readonly firstRow: 0 | 1,
  ) {
    const width = rows.reduce((most, row) => Math.max(most, row.length), 1);
    this.original = Array.from({ length: Math.max(rows.length, firstRow + 1) }, (_, row) =>
      Array.from({ length: width }, (_, column) => rows[row]?.[column] ?? ""),
    );
    this.state = { rows: this.original, row: firstRow, column: 0, marked: new Set() };
  }

  get rows(): Rows {
    return this.state.rows;
  }

  get row(): number {
    return this.state.row;
  }

  get column(): number {
    return this.state.column;
  }

  get marked(): ReadonlySet<number> {
    return this.state.marked;
  }

  get headings(): readonly string[] {
    return this.rows[0] ?? [];
  }

  get text(): string {
    return this.textAt(this.row, this.column);
  }

  get changed(): boolean {
    return JSON.stringify(this.rows) !== JSON.stringify(this.original);
  }

  /** The rows that an entry goes to: all marked ones if the cursor is on one of them. */
  get targets(): number[] {
    return this.marked.has(this.row) ? [...this.marked] : [this.row];
  }

  textAt(row: number, column: number): string {
    return this.rows[row]?.[column] ?? "";
  }

  goTo(row: number, column: number): void {
    this.state = {
      ...this.state,
      row: Math.max(this.firstRow, Math.min(this.rows.length - 1, row)),
      column: Math.max(0, Math.min(this.headings.length - 1, column)),
    };
  }

  /** To the next or previous cell in reading order. */
  step(by: 1 | -1): void {
    const width = this.headings.length;
    const place = this.row * width + this.column + by;
    const row = Math.floor(place / width);
    if (row >= this.firstRow && row < this.rows.length) this.goTo(row, place % width);
  }

  /** The heading is never marked. */
  mark(wanted: (row: number) => boolean): void {
    const marked = [...this.rows.keys()].filter((row) => row > 0 && wanted(row));
    this.state = { ...this.state, marked: new Set(marked) };
  }

  /** Sets the cursor's column in these rows. */
  set(targets: readonly number[], text: string): void {
    const chosen = new Set(targets);
    const rows = this.rows.map((cells, row) =>
      chosen.has(row) ? cells.with(this.column, text) : cells,
    );
    this.edit({ rows });
  }

  insertRow(row: number): void {
    const blank = this.headings.map(() => "");
    this.edit({ rows: this.rows.toSpliced(row, 0, blank), row, marked: new Set() });
  }

  removeRows(targets: readonly number[]): void {
    const gone = new Set(targets);
    this.edit({ rows: this.rows.filter((_, row) => !gone.has(row)), marked: new Set() });
  }

  insertColumn(column: number, heading: string): void {
    const rows = this.rows.map((cells, row) => cells.toSpliced(column, 0, row ? "" : heading));
    this.edit({ rows, column });
  }

  removeColumn(): void {
    this.edit({ rows: this.rows.map((cells) => cells.toSpliced(this.column, 1)) });
  }

  /** Says whether there was an edit to take back. */
  undo(): boolean {
    const before = this.earlier.pop();
    this.state = before ?? this.state;
    return before !== undefined;
  }

  private edit(change: Partial<State>): void {
    this.earlier.push(this.state);
    this.state = { ...this.state, ...change };
    this.goTo(this.row, this.column);
  }
}
