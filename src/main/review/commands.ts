import { existsSync } from 'node:fs'
import { z } from 'zod'
import { UserError } from '../../common/failure'
import { flagNames } from '../../common/contracts/flags'
import { PromptId, ScriptId, SpeakerId, TakeId } from '../../common/contracts/ids'
import { ReviewQuery } from '../../common/contracts/review'
import { command, type CommandOptions, NoInput, OutputPath, UserPath } from '../project/command'
import type { Project } from '../project/project'
import { inSlices } from '../project/slices'
import { chooseBest } from '../takes/best'
import { checksVersion } from '../checks/sound/limits'
import { checkChanged, checkTakes } from '../checks/check'
import { correctText } from './correct-text'
import { summariseSessions } from '../takes/drift'
import { dismissFlag, setNote, setTrim } from '../takes/edits'
import { takesOutside } from '../takes/files'
import { importTakes } from './import/import'
import { writeRedstart } from './redstart/write'
import { queueRetakes } from '../takes/retakes'
import { countTakes, orderTakes, reviewRows } from '../takes/listing'
import { addSpeaker, listSpeakers, removeSpeaker, renameSpeaker } from '../takes/speakers'
import { getTake, listTakes, takePath } from '../takes/store'
import { emptyTrash, trashTakes } from '../takes/trash'
import { viewThread } from './workers'

const changesTakes: CommandOptions = { changes: ['takes'] }
const OneTake = z.object({ take: TakeId })
const Span = z.object({ startFrame: z.int().min(0), endFrame: z.int().min(1) })
const Picture = OneTake.extend({ span: Span.optional(), columns: z.int().min(1).max(8192) })
const Name = z.string().max(1000)

function pathOf(project: Project, take: TakeId): string {
  const path = takePath(project, getTake(project, take))
  if (existsSync(path)) return path
  throw new UserError(
    'take-missing',
    'The audio of this take is missing. “Check project” says which file to put back.'
  )
}

export const takeCommands = {
  'speakers.list': command(NoInput, ({ project }) => listSpeakers(project)),

  'speakers.add': command(
    z.object({ name: Name }),
    ({ project }, { name }) => addSpeaker(project, name),
    changesTakes
  ),

  'speakers.rename': command(
    z.object({ speaker: SpeakerId, name: Name }),
    ({ project }, { speaker, name }) => renameSpeaker(project, speaker, name),
    changesTakes
  ),

  'speakers.remove': command(
    z.object({ speaker: SpeakerId }),
    ({ project }, { speaker }) => removeSpeaker(project, speaker),
    changesTakes
  ),

  'speakers.sessions': command(z.object({ speaker: SpeakerId }), ({ project }, { speaker }) =>
    summariseSessions(project, speaker)
  ),

  'takes.list': command(
    z.object({ prompt: PromptId, speaker: SpeakerId, script: ScriptId }).partial().optional(),
    ({ project }, filter) => listTakes(project, filter)
  ),

  'takes.counts': command(NoInput, ({ project }) => countTakes(project, checksVersion)),

  'takes.order': command(ReviewQuery, ({ project }, query) => orderTakes(project, query)),

  'takes.rows': command(z.object({ takes: z.array(TakeId) }), ({ project }, { takes }) =>
    reviewRows(project, takes)
  ),

  'takes.outside': command(NoInput, ({ project }) => takesOutside(project)),

  /** The whole take, in mono. */
  'takes.audio': command(OneTake, ({ project }, { take }) =>
    project.service(viewThread).run('monoAudio', { path: pathOf(project, take) })
  ),

  'takes.peaks': command(Picture, ({ project }, { take, ...picture }) =>
    project.service(viewThread).run('peaks', { path: pathOf(project, take), ...picture })
  ),

  'takes.spectrogram': command(Picture, ({ project }, { take, ...picture }) =>
    project.service(viewThread).run('spectrogram', { path: pathOf(project, take), ...picture })
  ),

  'takes.setNote': command(
    OneTake.extend({ note: z.string().max(5000) }),
    ({ project }, { take, note }) => setNote(project, take, note),
    changesTakes
  ),

  'takes.setTrim': command(
    OneTake.extend({ trim: Span.nullable() }),
    async ({ project, emit }, { take, trim }) => {
      setTrim(project, take, trim)
      emit('changed', ['takes'])
      await checkChanged(project, take)
    },
    changesTakes
  ),

  'takes.chooseBest': command(
    OneTake.extend({ chosen: z.boolean().default(true) }),
    ({ project }, { take, chosen }) => chooseBest(project, take, chosen),
    changesTakes
  ),

  'takes.dismissFlag': command(
    OneTake.extend({ flag: z.enum(flagNames), dismissed: z.boolean().default(true) }),
    ({ project }, { take, flag, dismissed }) => dismissFlag(project, take, flag, dismissed),
    changesTakes
  ),

  'takes.correctText': command(
    OneTake.extend({ text: z.string() }),
    ({ project }, { take, text }) => correctText(project, take, text),
    { changes: ['takes', 'script'] }
  ),

  'takes.trash': command(
    z.object({ takes: z.array(TakeId), trashed: z.boolean().default(true) }),
    ({ project }, { takes, trashed }) =>
      inSlices(project, takes, (slice) => trashTakes(project, slice, trashed)),
    changesTakes
  ),

  'takes.emptyTrash': command(NoInput, ({ project, job }) => emptyTrash(project, job), {
    ...changesTakes,
    job: 'Emptying the trash'
  }),

  'takes.queueRetakes': command(
    z.object({
      retakes: z.array(z.object({ prompt: PromptId, speaker: SpeakerId })),
      queued: z.boolean().default(true)
    }),
    ({ project }, { retakes, queued }) =>
      inSlices(project, retakes, (slice) => queueRetakes(project, slice, queued)),
    changesTakes
  ),

  'takes.check': command(NoInput, ({ project, job }) => checkTakes(project, 'all', job), {
    ...changesTakes,
    derives: true,
    job: 'Checking takes'
  }),

  'takes.import': command(
    z.object({ paths: z.array(UserPath).min(1), speaker: Name.optional(), script: Name.optional() }),
    ({ project, allow, job }, { paths, ...names }) =>
      importTakes(project, { paths: paths.map(allow), ...names }, job),
    { changes: ['takes', 'script'], job: 'Importing takes' }
  ),

  'takes.writeRedstart': command(
    z.object({ folder: OutputPath, speaker: SpeakerId, script: ScriptId.optional() }),
    ({ project, allow, job }, { folder, ...request }) =>
      writeRedstart(project, { folder: allow(folder), ...request }, job),
    { job: 'Writing a Redstart folder' }
  )
}
