import { existsSync } from 'node:fs'
import { z } from 'zod'
import { UserError } from '../../common/failure'
import { flagNames } from '../../common/contracts/flags'
import { PromptId, ScriptId, SpeakerId, TakeId } from '../../common/contracts/ids'
import { ReviewQuery } from '../../common/contracts/review'
import { command, type CommandOptions, NoInput, OutputPath, UserPath } from '../project/command'
import { undoable } from '../project/history'
import type { Project } from '../project/project'
import { checksVersion } from '../checks/sound/limits'
import { checkTakes } from '../checks/check'
import { correctText, speaksForPrompt } from './correct-text'
import * as edits from './edits'
import { takesOutside } from '../takes/files'
import { countUnchecked } from '../takes/inputs'
import { importTakes } from './import/import'
import { moveTakes } from './move-takes'
import { writeRedstart } from './redstart/write'
import { countTakes, orderTakes, reviewRows } from '../takes/listing'
import { getTake, listTakes, takePath } from '../takes/store'
import { emptyTrash } from '../takes/trash'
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
  'takes.list': command(
    z.object({ prompt: PromptId, speaker: SpeakerId, script: ScriptId }).partial().optional(),
    ({ project }, filter) => listTakes(project, filter)
  ),

  'takes.counts': command(NoInput, ({ project }) => countTakes(project, checksVersion)),

  'takes.countUnchecked': command(NoInput, ({ project }) => countUnchecked(project, checksVersion)),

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

  'takes.setNote': undoable(
    OneTake.extend({ note: z.string().max(5000) }),
    ({ project }, { take, note }) => edits.setNote(project, take, note),
    changesTakes
  ),

  'takes.setTrim': undoable(
    OneTake.extend({ trim: Span.nullable() }),
    ({ project }, { take, trim }) => edits.setTrim(project, take, trim),
    changesTakes
  ),

  'takes.chooseBest': undoable(
    OneTake.extend({ chosen: z.boolean().default(true) }),
    ({ project }, { take, chosen }) => edits.choose(project, take, chosen),
    changesTakes
  ),

  'takes.dismissFlag': undoable(
    OneTake.extend({ flag: z.enum(flagNames), dismissed: z.boolean().default(true) }),
    ({ project }, { take, flag, dismissed }) => edits.dismissFlag(project, take, flag, dismissed),
    changesTakes
  ),

  /** What `withPrompt` is for this take when `takes.correctText` is not given it. */
  'takes.speaksForPrompt': command(OneTake, ({ project }, { take }) => speaksForPrompt(project, take)),

  'takes.correctText': undoable(
    OneTake.extend({ text: z.string(), withPrompt: z.boolean().optional() }),
    ({ project }, { take, text, withPrompt }) => correctText(project, take, text, withPrompt),
    { changes: ['takes', 'script'] }
  ),

  'takes.trash': undoable(
    z.object({ takes: z.array(TakeId), trashed: z.boolean().default(true) }),
    ({ project }, { takes, trashed }) => edits.trash(project, takes, trashed),
    changesTakes
  ),

  'takes.move': undoable(
    z.object({ takes: z.array(TakeId), speaker: SpeakerId }),
    ({ project }, { takes, speaker }) => moveTakes(project, takes, speaker),
    changesTakes
  ),

  /** With `takes`, the rest of the trash stays. */
  'takes.emptyTrash': command(
    z.object({ takes: z.array(TakeId).optional() }).default({}),
    ({ project, job }, { takes }) => emptyTrash(project, job, takes),
    { ...changesTakes, job: 'Emptying the trash' }
  ),

  'takes.queueRetakes': undoable(
    z.object({
      retakes: z.array(z.object({ prompt: PromptId, speaker: SpeakerId })),
      queued: z.boolean().default(true)
    }),
    ({ project }, { retakes, queued }) => edits.queueRetakes(project, retakes, queued),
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
