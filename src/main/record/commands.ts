import { statfs } from 'node:fs/promises'
import { z } from 'zod'
import { BoothAction, ChannelChoice, DepthChoice, Gap, SpeakerView } from '../../common/contracts/booth'
import type { Emit } from '../../common/contracts/events'
import { PromptId, ScriptId, SpeakerId, TakeId } from '../../common/contracts/ids'
import { command, NoInput } from '../project/command'
import type { Project } from '../project/project'
import { toFailure } from '../runtime/errors'
import { onLane, type TaskQueue } from '../runtime/lanes'
import { getPrompt } from '../script/store'
import { forecastCheck, inspectAtOnce, learnVoice, warmUpChecks } from '../checks/check'
import type { Inspection } from '../checks/sound/inspect-file'
import { queueRetake } from '../takes/retakes'
import { trashTakes } from '../takes/trash'
import type Booth from './booth.worker'
import { forgetInterruption, lastInterruption } from './interruptions'
import { checkSound, judgeTake, noteGaps, queueIfWrong } from './judge'
import { countRecorded, countRetakes, listProgress, spokenSessions } from '../takes/progress'
import { paceOf } from './speaker-pace'
import { recorderOf, type Stored } from './recorder'
import { recoverTakes } from './recover'
import { CaptureFormat } from './slate'
import { adviseOnSound } from './sound-advice'
import { speakerBoardOf } from './speaker-board'

const id = z.uuid()
const Samples = z.custom<Float32Array>((value) => value instanceof Float32Array, 'it must be audio')

function boothWorker(): TaskQueue<typeof Booth> {
  return onLane('booth', 'booth')
}

/** Tells the windows that remain about a take whose own window has gone. */
async function announce(project: Project, storing: Promise<Stored>, emit: Emit): Promise<void> {
  try {
    const { take, interruption } = await storing
    if (interruption) emit('notice', { tone: 'info', message: interruption })
    if (take) await checkSound(project, take)
  } catch (error) {
    emit('notice', { tone: 'error', message: toFailure(error).message })
  }
  emit('changed', ['takes'])
}

async function freeBytes(project: Project): Promise<number | undefined> {
  const disk = await statfs(project.folder).catch(() => undefined)
  return disk && disk.blocks > 0 ? disk.bavail * disk.bsize : undefined
}

export const captureCommands = {
  'capture.begin': command(
    z.object({
      id,
      prompt: PromptId,
      speaker: SpeakerId,
      device: z.string().max(500),
      format: CaptureFormat,
      channel: ChannelChoice.default('auto'),
      depth: DepthChoice.default('auto')
    }),
    ({ project, client, emit }, capture) =>
      recorderOf(project).begin(capture, client.closed, (storing) => void announce(project, storing, emit))
  ),

  'capture.append': command(
    z.object({ id, channels: z.array(Samples).min(1).max(2) }),
    ({ project }, input) => recorderOf(project).append(input.id, input.channels)
  ),

  /** Checks the audio so far, for a take that has only silence left to record. */
  'capture.forecast': command(z.object({ id }), async ({ project }, input) => {
    const audio = await recorderOf(project).soFar(input.id)
    return audio && forecastCheck(project, audio.path, audio.slate.prompt.text, audio.slate.speaker.id)
  }),

  /** Sent straight after `capture.finish`, it answers sooner: once the take is synced to the disk. */
  'capture.saved': command(
    z.object({ id }),
    async ({ project }, input) => (await recorderOf(project).endingOf(input.id))?.take
  ),

  /** Answers once the take is synced to the disk and its sound is checked. */
  'capture.finish': command(
    z.object({
      id,
      dropout: z.boolean().default(false),
      gaps: z.array(Gap).max(100_000).default([]),
      unplugged: z.boolean().default(false),
      abandoned: z.boolean().default(false)
    }),
    async ({ project }, { id, dropout, gaps, unplugged, abandoned }): Promise<Stored> => {
      let inspection: Promise<Inspection> | undefined
      const stored = await recorderOf(project).finish(
        id,
        dropout || gaps.length > 0 ? ['dropout'] : [],
        unplugged ? 'microphone' : undefined,
        (path, slate) => {
          const prompt = { folder: project.folder, text: slate.prompt.text }
          inspection = inspectAtOnce(project, { path, synthetic: false, prompt })
          // Nothing waits for it if the take then cannot be stored.
          inspection.catch(() => undefined)
        }
      )
      if (stored.take) noteGaps(project, stored.take, gaps)
      if (stored.take && abandoned) trashTakes(project, [stored.take.id])
      return { ...stored, take: stored.take && (await checkSound(project, stored.take, inspection)) }
    },
    { changes: ['takes'] }
  ),

  'capture.discard': command(z.object({ id }), ({ project }, input) => recorderOf(project).discard(input.id)),

  /** Readies the checks, and stores any take that a full disk held back. Gives what still cannot be stored. */
  'booth.open': command(NoInput, async ({ project, emit }) => {
    // A thread that cannot start fails again at the first take, which is then saved unchecked.
    warmUpChecks(project, { words: false }).catch(() => undefined)
    const { takes, problems } = await recoverTakes(project)
    if (takes.length > 0) emit('changed', ['takes'])
    return problems
  }),

  /** Checks the words of a take that has just been stored, and settles what becomes of it. */
  'booth.judge': command(
    z.object({ take: TakeId, mayBeStray: z.boolean().optional(), next: PromptId.optional() }),
    async ({ project, emit }, { take, ...options }) => {
      const judgement = await judgeTake(project, take, options)
      learnVoice(project, judgement.take.speaker, emit)
      return judgement
    },
    { changes: ['takes'] }
  ),

  /** The booth's own use of the retake queue, which is no edit of the user's to undo. */
  'booth.queue': command(
    z.object({ prompt: PromptId, speaker: SpeakerId, queued: z.boolean() }),
    ({ project }, { queued, ...retake }) => queueRetake(project, retake, queued),
    { changes: ['takes'] }
  ),

  'booth.queueIfWrong': command(
    z.object({ take: TakeId }),
    ({ project }, { take }) => queueIfWrong(project, take),
    {
      changes: ['takes']
    }
  ),

  'booth.progress': command(
    z.object({ script: ScriptId, speaker: SpeakerId }),
    async ({ project }, { script, speaker }) => ({
      prompts: listProgress(project, script, speaker),
      retakes: countRetakes(project),
      pace: paceOf(project, speaker),
      interruption: lastInterruption(project),
      freeBytes: await freeBytes(project)
    })
  ),

  'booth.count': command(
    z.object({ speaker: SpeakerId.optional() }).default({}),
    ({ project }, { speaker }) => countRecorded(project, speaker)
  ),

  'booth.forgetInterruption': command(NoInput, ({ project }) => forgetInterruption(project), {
    changes: ['takes']
  }),

  /** The prompt's own recording if it came with one, or else eSpeak's reading of it. */
  'booth.spokenPrompt': command(z.object({ prompt: PromptId }), ({ project }, { prompt }) => {
    const { text, spokenFile } = getPrompt(project, prompt)
    const worker = project.service(boothWorker)
    if (spokenFile) return worker.run('read', project.path(spokenFile))
    return worker.run('speak', { folder: project.folder, language: project.language, text })
  }),

  /** The next take starts a new recording session, since the gain or the room has probably just been changed. */
  'booth.soundCheck': command(
    z.object({ speaker: SpeakerId, rateHz: CaptureFormat.shape.rateHz, room: Samples, speech: Samples }),
    async ({ project }, { speaker, ...sound }) => {
      const measures = await project.service(boothWorker).run('measureSound', sound)
      recorderOf(project).session.end()
      return { measures, advice: adviseOnSound(measures, spokenSessions(project, speaker)) }
    }
  ),

  'booth.show': command(z.object({ view: SpeakerView.nullable() }), ({ project, client, emit }, { view }) =>
    speakerBoardOf(project).show(view, client, emit)
  ),

  'booth.shown': command(NoInput, ({ project }) => speakerBoardOf(project).view),

  'booth.press': command(z.object({ action: BoothAction }), ({ emit }, { action }) =>
    emit('boothAction', action)
  )
}
