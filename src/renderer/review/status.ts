import { countOf, formatCount } from '../../common/format'
import { call } from '../bridge/studio'
import type { StageStatus } from '../shell/screens'

/** Only flags on best takes are counted, since those are the takes that will be exported. */
export const reviewStatus: StageStatus = {
  topics: ['takes', 'script'],
  async load() {
    const { takes, flaggedBest } = await call('takes.counts')
    if (takes === 0) return 'No takes yet'
    return flaggedBest > 0 ? `${formatCount(flaggedBest)} to look at` : countOf(takes, 'take')
  }
}
