import fc from 'fast-check'
import { expect, test } from 'vitest'
import { bridged, runsWhere, wholeOf } from '../../../src/common/runs'

test('runs are the matches of a pattern, whether gaps are bridged at once or afterwards', () => {
  const property = fc.property(fc.stringMatching(/^[x.]{0,40}$/), fc.nat(4), (steps, gap) => {
    const matches = [...steps.matchAll(new RegExp(`x(\\.{0,${gap}}x)*`, 'g'))]
    const expected = matches.map(({ index, 0: run }) => ({ startStep: index, endStep: index + run.length }))
    const holds = (step: number) => steps[step] === 'x'
    expect(runsWhere(wholeOf(steps), holds, gap)).toEqual(expected)
    expect(bridged(runsWhere(wholeOf(steps), holds), gap)).toEqual(expected)
  })
  fc.assert(property)
})
