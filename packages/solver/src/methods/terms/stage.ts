/** The quantities of one piece that are within the budget. */
export interface Option {
  readonly piece: number;
  readonly from: number;
  readonly to: number;
  /** The loss at `from`, and the extra loss for each further unit of load. */
  readonly loss: number;
  readonly rate: number;
  /** Whether only its whole quantities count. */
  readonly isRun: boolean;
}

/** One stage of the dynamic programme: an item that is not fixed. */
export interface Stage {
  readonly row: number;
  readonly weight: number;
  readonly base: number;
  /** In rising order. One holds the base quantity. */
  readonly options: readonly Option[];
  /**
   * The least loss for each unit of load that the item adds, and removes; and the most load that it can add and remove.
   */
  readonly upRate: number;
  readonly downRate: number;
  readonly up: number;
  readonly down: number;
}
