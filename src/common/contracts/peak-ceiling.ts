/** Levelling never takes the true peak above this. */
export const ceilingDbtp = -1
