import { countOf } from '../../common/format'
import { call } from '../bridge/studio'
import type { StageStatus } from '../shell/screens'

export const exportStatus: StageStatus = {
  topics: ['takes', 'script'],
  async load() {
    const count = await call('export.count')
    return count > 0 ? `${countOf(count, 'clip')} ready` : 'Nothing ready yet'
  }
}
