import type { Phone } from '../../../common/phones'
import type { Job } from '../../runtime/job'
import { baseLanguage } from '../../text/language-tag'
import { describerOf } from '../phone-set'
import { wordKey } from '../spelling'
import { syllablesOf } from '../syllables'
import { alignExamples } from './align'
import { type AlignedWord, exampleOf } from './examples'

/** Words to learn from. Plain data, so that it can go to another thread. */
export interface TrainingSet {
  tag: string
  /** All that the transcriptions use. */
  phones: Phone[]
  /** Transcriptions are phones and marks parted by spaces. */
  entries: [word: string, transcription: string][]
}

/** In lower case. Words that cannot be aligned are left out. */
export function alignedWords({ tag, phones, entries }: TrainingSet, job: Job): AlignedWord[] {
  const describe = describerOf(phones)
  const examples = entries.map(([word, transcription]) =>
    exampleOf(wordKey(word, baseLanguage(tag)), syllablesOf(transcription.split(' '), describe), describe)
  )
  return alignExamples(examples, job)
}
