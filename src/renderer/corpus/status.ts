import { countOf } from '../../common/format'
import { call } from '../bridge/studio'
import type { StageStatus } from '../shell/screens'

export const corpusStatus: StageStatus = {
  topics: ['corpus'],
  async load() {
    const { sentences } = await call('corpus.summary')
    return sentences === 0 ? 'No text yet' : countOf(sentences, 'sentence')
  }
}
