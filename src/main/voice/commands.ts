import { z } from 'zod'
import { UserError } from '../../common/failure'
import { SpeakerId } from '../../common/contracts/ids'
import type { Speaker } from '../../common/contracts/takes'
import { summaryOf } from '../../common/contracts/jobs'
import { rawEncodings, troublesOf } from '../../common/contracts/voice'
import { command, type Context, NoInput, OutputPath, UserPath } from '../project/command'
import { undoable } from '../project/history'
import type { Project } from '../project/project'
import { writeAtomically } from '../runtime/files'
import { getSpeaker, listSpeakers, speakerNamed } from '../takes/speakers'
import { bestTakes } from '../takes/store'
import { buildVoice } from './build/build'
import { writeHtsData } from './hts/write-data'
import { importRawFolder } from './import/import-raw'
import { mendGaps } from './mend'
import { countPreviews, previewFolder, previewStatus } from './preview'
import { readRecord } from './record'
import { speakingThread } from './threads'

/** By id from a window, or by name from the command line. */
const Who = z.union([SpeakerId, z.string()])
const Rate = z.number().int().min(8000).max(96_000).optional()
const Build = z.object({ speaker: Who.optional(), rateHz: Rate })
const Phone = z.string().max(100)

function toSpeaker(project: Project, who: z.infer<typeof Who>): Speaker {
  return typeof who === 'string' ? speakerNamed(project, who) : getSpeaker(project, who)
}

function onlySpeaker(project: Project): Speaker {
  const all = listSpeakers(project)
  const recorded = all.filter(({ id }) => bestTakes(project, id).length > 0)
  if (recorded.length <= 1) return recorded[0] ?? all[0]
  const names = recorded.map(({ name }) => `"${name}"`).join(', ')
  throw new UserError('which-speaker', `Several speakers have takes: ${names}. Choose one with --speaker.`)
}

function build(
  { project, job }: Context,
  input: z.infer<typeof Build>,
  folderOf: (speaker: Speaker) => string
): ReturnType<typeof buildVoice> {
  const speaker = input.speaker === undefined ? onlySpeaker(project) : toSpeaker(project, input.speaker)
  return buildVoice(project, { speaker, folder: folderOf(speaker), rateHz: input.rateHz }, job)
}

export const voiceCommands = {
  'voice.count': command(NoInput, ({ project }) => countPreviews(project)),

  'voice.speakers': command(NoInput, ({ project }) =>
    listSpeakers(project).map((speaker) => ({ ...speaker, ...previewStatus(project, speaker.id) }))
  ),

  'voice.buildPreview': command(
    Build,
    (context, input) => build(context, input, ({ id }) => previewFolder(context.project, id)),
    {
      job: 'Building the voice',
      summary: (voice) => summaryOf('The voice is built', troublesOf(voice)),
      changes: ['voice', 'takes'],
      derives: true
    }
  ),

  'voice.build': command(
    Build.extend({ folder: OutputPath }),
    (context, input) => build(context, input, () => context.allow(input.folder)),
    {
      job: 'Writing the voice',
      summary: (voice) => summaryOf('The voice is written', troublesOf(voice)),
      changes: ['takes'],
      derives: true
    }
  ),

  /** Speaks with a speaker's preview. With `file`, the audio is also saved. */
  'voice.preview': command(
    z.object({ speaker: SpeakerId, text: z.string(), file: OutputPath.optional() }),
    async ({ project, job, allow }, { speaker, text, file }) => {
      const folder = previewFolder(project, speaker)
      const { wav, speech } = await project.service(speakingThread).run('sayText', { folder, text }, job)
      if (file) writeAtomically(allow(file), wav)
      const used = new Set(speech.stretches.map(({ source }) => source))
      return {
        wav,
        speech,
        sources: (readRecord(folder)?.sources ?? []).filter(({ name }) => used.has(name))
      }
    }
  ),

  /** Speaks with the voice in any folder. It needs no project. */
  'voice.say': command(
    z.object({ folder: UserPath, text: z.string(), file: OutputPath }),
    async ({ job, allow }, { folder, text, file }) => {
      const { wav, speech } = await speakingThread().run('sayText', { folder: allow(folder), text }, job)
      writeAtomically(allow(file), wav)
      return { file: allow(file), ...speech }
    },
    { job: 'Speaking' }
  ),

  'voice.mend': undoable(
    z.object({ speaker: SpeakerId, diphones: z.array(z.tuple([Phone, Phone])).max(10_000) }),
    ({ project, job }, { speaker, diphones }) => mendGaps(project, speaker, diphones, job),
    { job: 'Finding sentences', changes: ['script'] }
  ),

  'voice.hts': command(
    z.object({
      folder: OutputPath,
      train: z.array(Who).min(1),
      adapt: z.array(Who).default([]),
      dataSet: z.string().optional(),
      rateHz: Rate
    }),
    ({ project, job, allow }, input) => {
      const [train, adapt] = [input.train, input.adapt].map((group) =>
        group.map((who) => toSpeaker(project, who).id)
      )
      return writeHtsData(project, { ...input, folder: allow(input.folder), train, adapt }, job)
    },
    {
      job: 'Writing HTS data',
      summary: (report) => summaryOf('The HTS data is written', troublesOf(report)),
      changes: ['takes'],
      derives: true
    }
  ),

  'voice.import': command(
    z.object({
      folder: UserPath,
      speaker: z.string().optional(),
      rateHz: Rate,
      encoding: z.enum(rawEncodings).default('auto')
    }),
    ({ project, job, allow }, input) =>
      importRawFolder(project, { ...input, folder: allow(input.folder) }, job),
    { job: 'Importing raw audio', changes: ['takes', 'script'] }
  )
}
