/** Raise this when a check changes its verdicts: takes checked by an earlier version are then checked again. */
export const checksVersion = 1
