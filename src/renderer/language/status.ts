import { countOf } from '../../common/format'
import { call } from '../bridge/studio'
import type { StageStatus } from '../shell/screens'

export const languageStatus: StageStatus = {
  topics: ['language'],
  async load() {
    const { confirmedWords, hasOwnPhones, espeakSpeaksIt } = await call('language.status')
    if (confirmedWords > 0) return `${countOf(confirmedWords, 'word')} confirmed`
    return hasOwnPhones ? 'Own phone set' : espeakSpeaksIt ? 'Read by eSpeak' : 'Letters as phones'
  }
}
