import { countOf } from '../../common/format'
import { call } from '../bridge/studio'
import type { StageStatus } from '../shell/screens'

export const voiceStatus: StageStatus = {
  topics: ['voice'],
  async load() {
    const count = await call('voice.count')
    return count > 0 ? `${countOf(count, 'preview')} built` : 'Not built yet'
  }
}
