import { formatCount } from '../../common/format'
import { call } from '../bridge/studio'
import type { StageStatus } from '../shell/screens'
import { chosenSpeaker, useSpeakerChoice } from './chosen-speaker'

export const recordStatus: StageStatus = {
  topics: ['script', 'takes'],
  async load() {
    const choice = useSpeakerChoice().value
    const speakers = await call('speakers.list')
    const speaker = chosenSpeaker(speakers, choice)
    const { recorded, total } = await call('booth.count', { speaker: speaker?.id })
    if (total === 0) return 'Needs a script'
    const count = `${formatCount(recorded)} of ${formatCount(total)}`
    return speaker && speakers.length > 1 ? `${count} · ${speaker.name}` : `${count} recorded`
  }
}
