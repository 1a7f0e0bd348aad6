import { countOf } from '../../common/format'
import { call } from '../bridge/studio'
import type { StageStatus } from '../shell/screens'

export const scriptStatus: StageStatus = {
  topics: ['script'],
  async load() {
    const scripts = await call('script.list')
    if (scripts.length === 0) return 'No script yet'
    const prompts = countOf(
      scripts.reduce((sum, { wanted }) => sum + wanted, 0),
      'prompt'
    )
    return scripts.length === 1 ? prompts : `${prompts} in ${scripts.length} scripts`
  }
}
