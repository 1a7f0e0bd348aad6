import { formatCount } from '../../common/format'
import { call } from '../bridge/studio'
import type { StageStatus } from '../shell/screens'

export const recordStatus: StageStatus = {
  topics: ['script', 'takes'],
  async load() {
    const { recorded, total } = await call('booth.count')
    return total === 0 ? 'Needs a script' : `${formatCount(recorded)} of ${formatCount(total)} recorded`
  }
}
