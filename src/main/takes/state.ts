import { type Flag, flagMask } from '../../common/contracts/flags'
import type { Take } from '../../common/contracts/takes'
import { activeFaults } from './rows'

/*
 * The state of a prompt for one speaker, which every screen and every output reads. It follows from the best take
 * (best.ts) and the retake request. All that is here is SQL over `takes`, but for `whyNotReady`.
 */

const lacks = (faults: Flag[]): string => `(${activeFaults} & ${flagMask(faults)} = 0)`

const wrongWords = ['silent', 'misread'] as const

/** A prompt is recorded when its best take is this. */
export const holdsSpeech = lacks(['silent'])

/** A prompt is ready when its best take is this: nothing says that its text is not what it says. */
export const isReady = `(${lacks([...wrongWords])} AND NOT takes.draft)`

/** What keeps a take from being `isReady`. */
export function whyNotReady({
  faults,
  draft
}: Pick<Take, 'faults' | 'draft'>): 'silent' | 'misread' | 'draft' | undefined {
  return wrongWords.find((fault) => faults.includes(fault)) ?? (draft ? 'draft' : undefined)
}

export const isGood = `(${activeFaults} = 0 AND NOT takes.draft)`

/** In a noisy room no take is good, so one that is whole and the best there is answers a request too. */
const answersRequest = `takes.trashed_at IS NULL AND takes.ranked_at > asked_over AND (
  ${isGood} OR takes.best AND ${isReady} AND (takes.chosen OR ${lacks(['cut-off', 'dropout', 'recovered'])}))`

/**
 * The retake queue: the requests that no later take answers, on wanted prompts that have a take to show in Review.
 * Trashing the answer, or finding a fault in it, opens the request again.
 */
export const openRetakes = `
  SELECT retakes.prompt_id, retakes.speaker_id, asked.script_id
  FROM retakes CROSS JOIN prompts AS asked ON asked.id = retakes.prompt_id
  WHERE NOT asked.unwanted AND NOT (
    SELECT max(${answersRequest}) FROM takes
    WHERE takes.prompt_id = retakes.prompt_id AND takes.speaker_id = retakes.speaker_id
  )`

/** What follows `FROM` to give the best takes of wanted prompts. It reads no more of `takes` than an index. */
export const wantedBestTakes = `
  takes INDEXED BY best_takes CROSS JOIN prompts ON prompts.id = takes.prompt_id WHERE best = 1 AND NOT unwanted`
