/** Far above real use. A tour past one of them is refused at once, instead of freezing the page. */
export const LIMITS = {
  /** With its includes. */
  bytes: 16 * 2 ** 20,
  nesting: 64,
  scenes: 5000,
  includes: 500,
  /** In the whole tour. */
  tiles: 2_000_000,
} as const;
