import { PAUSE } from '../../common/phones'
import type { Frontend } from '../pronunciation/frontend'
import { type Target, targetsOf } from '../pronunciation/target-features'
import type { LabFile } from '../marytts/labels/xwaves'

/**
 * The context features of a text, with a pause wherever its labels have one between words. Labels with another
 * number of phones say nothing about that, and the pauses then follow the punctuation.
 */
export function targetsForLabels(frontend: Frontend, text: string, { segments }: LabFile): Target[] {
  const utterance = frontend.analyse(text)
  const expected = targetsOf(utterance, frontend.phoneSet)
  const spoken = expected.filter(({ phone }) => phone !== PAUSE)
  const pausesAfter = new Set<number>()
  let count = 0
  for (const { label } of segments) {
    if (label !== PAUSE) count++
    else if (spoken[count - 1] && spoken[count]?.word !== spoken[count - 1].word)
      pausesAfter.add(spoken[count - 1].word)
  }
  return count === spoken.length ? targetsOf(utterance, frontend.phoneSet, { pausesAfter }) : expected
}
