import { audioSettingsOf, type ExportOptions, formatInfo } from '../../common/contracts/export'
import { UserError } from '../../common/failure'
import type { Take } from '../../common/contracts/takes'
import type { Project } from '../project/project'
import { takePath } from '../takes/files'
import { checkSettings, type InSession } from './batch'
import type { ClipInput, Plan } from './clip-tasks'
import { storedAudioOf } from './intact'

export function planOf(options: ExportOptions): Plan {
  const settings = audioSettingsOf(options)
  const { title, readsFlac, padToSeconds, maxSeconds: usualMax = Infinity } = formatInfo[options.format]
  const { minSeconds = 0, maxSeconds = usualMax } = options
  checkSettings(settings)
  if (settings.container === 'flac' && !readsFlac) {
    throw new UserError('bad-input', `The ${title} layout needs WAV files. Choose WAV, or another format.`)
  }
  if (minSeconds > maxSeconds) {
    throw new UserError('bad-input', 'No clip fits these length limits. Set the shortest below the longest.')
  }
  return { settings, padToSeconds, rules: { minSeconds, maxSeconds } }
}

export function clipInputOf(project: Pick<Project, 'folder'>, take: Take): InSession<ClipInput> {
  // Whoever cut a take by hand, or dismissed its flag, has heard something in it.
  const needsSpeech = !take.trim && !take.dismissed.includes('silent')
  return {
    file: takePath(project, take),
    cut: take.trim ?? undefined,
    needsSpeech,
    stored: storedAudioOf(take),
    session: take.session
  }
}
