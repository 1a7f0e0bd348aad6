import { expect, test } from 'vitest'
import type { Doubt } from '../../../src/common/contracts/labels'
import { checkTake } from '../../../src/main/checks/check'
import { storeWordVerdict } from '../../../src/main/checks/words-findings'
import { usualPace } from '../../../src/main/checks/sound-findings'
import { getTake } from '../../../src/main/takes/store'
import { studioWithProject } from '../../support/studio'
import { rateHz, recordingIn, utterance } from '../../support/takes'

const text = '“Well, several farmers sell melons.”'
const skipped = (words: string): Doubt[] => {
  const from = text.indexOf(words)
  return [{ kind: 'skipped', from, to: from + words.length, startFrame: 0, endFrame: 0, severity: 2 }]
}

test('missing words are a cut only at an end that the speech reaches, and only while they are missing', async () => {
  const { project } = await studioWithProject()
  const { prompts, record, speaker } = recordingIn(project, [text])
  const checked = async (samples: Float32Array) =>
    (await checkTake(project, record(prompts[0], samples).id, { words: false })).id
  const tight = await checked(utterance(1, 2).slice(0.25 * rateHz))
  const heard = await checked(utterance(2, 2).slice(0.52 * rateHz))
  const flagsWith = (doubtful: Doubt[], id = tight) => {
    storeWordVerdict(project, getTake(project, id), { doubts: doubtful }, 'normal')
    return getTake(project, id).flags.filter((flag) => flag !== 'misread')
  }
  expect(flagsWith(skipped('Well, several'))).toEqual(['cut-off'])
  expect(flagsWith(skipped('several farmers'))).toEqual([])
  expect(flagsWith(skipped('sell melons'))).toEqual([])
  expect(flagsWith([], heard)).toEqual(['cut-off'])

  // With no margin at either end, it may be only a tight trim, and the words decide.
  const trimmed = await checked(utterance(2, 2).slice(0.52 * rateHz, 2.42 * rateHz))
  expect(flagsWith(skipped('several farmers'), trimmed)).toEqual(['cut-off'])
  expect(flagsWith([], trimmed)).toEqual([])

  // However many takes are cut off, the whole ones set the usual pace.
  for (const seed of [3, 4, 5]) await checked(utterance(seed, 2))
  for (let seed = 6; seed < 14; seed++) await checked(utterance(seed, 2).slice(1.02 * rateHz))
  const { pace } = getTake(project, tight).measures!
  expect(usualPace(project, speaker.id)!.phonesPerSecond / pace!).toBeCloseTo(1, 1)
})
