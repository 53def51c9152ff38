// How the maps pack their facts into 32-bit words. A search mostly waits for memory, so they are
// kept small. This file imports nothing: only then does the bundler write its numbers in place.

/** A straight step costs this many units. Whole numbers keep the search out of floating point. */
export const STEP = 16;
export const DIAGONAL_EXTRA = 7;
/** More than any path may cost. */
export const BARRED = 0x3fffff;
/** No step costs more than this, so that dear paths stay below that. */
export const DEAREST_TOLL = 0xffff;
/** The weight of the estimate is a whole number of this many binary places. */
export const HASTE_SHIFT = 6;
/** Costs that differ only in this many low bits count as equal in the queue. */
export const BUCKET_SHIFT = 2;

/** Each place has two words side by side: its state in the current search, and its ground. */
export const GROUND = 1;

/**
 * A state is zero until the search reaches the place. It then holds the cost, and below that how it
 * was reached: a cell by a heading, as a source or by some kind of via, and a via from some layer.
 */
export const COST_SHIFT = 8;
export const SETTLED = 128;
export const REACHED = 64;
export const ARRIVAL_MASK = 63;
export const AS_SOURCE = 8;
export const BY_VIA = 9;

/** In a ground: fixed copper bars the place to all, or to some nets or headings. */
export const WALLED = 1;
export const RESTRICTED = 2;
/** A target of the current search lies here. */
export const GOAL = 4;
/** What the place costs extra because nets have fought over it, in units. */
export const GRUDGE_SHIFT = 3;
export const GRUDGE_MASK = 0x1fff;
export const TRAFFIC_SHIFT = 16;

/**
 * From its lowest bits up, traffic counts the pieces that are too near a place, counts the tracks
 * that run right through it, and adds up the numbers of the pieces' nets. Where a sum overflows, a
 * search may misjudge the place, and the wiring then finds the clash.
 */
export const COUNT_MASK = 0xf;
export const THROUGH = 0x10;
export const THROUGH_MASK = 0x70;
export const NET_SHIFT = 7;
export const COUNT_AND_NETS = 0xff8f;

/** Two bits for each heading, which are one more than its step in columns, or in rows. */
export const COLUMN_BITS = 0x901a;
export const ROW_BITS = 0x01a9;

/** The cells of a tile, which is 8 wide and high, all head for the same aim. */
export const TILE_SHIFT = 3;
