import type { Fault } from '../../../common/contracts/selection'

export interface Rule {
  fault: Fault
  /** The rule is waived in a corpus where more than this share of the sentences break it. */
  tolerated: number
  isBrokenBy(text: string): boolean
}

/** For a fault in any language: only a corpus made of such sentences lets it pass. */
export const nearlyAll = 0.9
/** For a habit of writing, such as capitals and full stops, that a corpus may simply not have. */
export const many = 0.4
/** For what is a fault in most languages and ordinary in some. */
export const few = 0.08

export function ruleAgainst(fault: Fault, tolerated: number, test: RegExp | Rule['isBrokenBy']): Rule {
  return { fault, tolerated, isBrokenBy: test instanceof RegExp ? (text) => test.test(text) : test }
}
