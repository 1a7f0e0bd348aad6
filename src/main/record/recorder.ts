import type { ChannelChoice, DepthChoice } from '../../common/contracts/booth'
import { UserError } from '../../common/failure'
import type { Flag } from '../../common/contracts/flags'
import type { PromptId, SpeakerId } from '../../common/contracts/ids'
import type { Take } from '../../common/contracts/takes'
import type { Project } from '../project/project'
import { explain, toFailure } from '../runtime/errors'
import { getPrompt } from '../script/store'
import { makeDurableFolder, newTakeFile } from '../takes/files'
import { getSpeaker } from '../takes/speakers'
import { CurrentSession } from './current-session'
import { FinalFile } from './final-file'
import { type Cause, noteInterruption } from './interruptions'
import { RawFile } from './raw-file'
import { holdReserve, releaseReserve } from './reserve'
import {
  captureFolder,
  type CaptureFormat,
  type CapturePaths,
  capturePaths,
  removeCapture,
  type Slate
} from './slate'
import { type HeadStart, storeCapture } from './store-capture'

export interface NewCapture {
  /** Chosen by the window, so that audio can follow without waiting for an answer. */
  id: string
  prompt: PromptId
  speaker: SpeakerId
  device: string
  format: CaptureFormat
  channel: ChannelChoice
  depth: DepthChoice
}

export interface Stored {
  /** Absent if no audio had arrived. */
  take?: Take
  /** What cut the take short, in words. */
  interruption?: string
}

interface OpenCapture {
  slate: Slate
  paths: CapturePaths
  raw?: RawFile
  final: FinalFile
  /** Audio that has arrived during a write. It all goes in the next one, so a slow disk never falls behind. */
  waiting: Float32Array[][]
  /** Every write so far, in order. It never rejects. */
  written: Promise<void>
  failure?: unknown
  stopWatching(): void
  /** Set once it is being stored or discarded. */
  ending?: Promise<Stored>
}

/** The takes that are being spoken, and the recording session that they belong to. */
class Recorder {
  private readonly captures = new Map<string, OpenCapture>()
  readonly session = new CurrentSession()
  private reserving?: Promise<void>
  private recovering: Promise<unknown> = Promise.resolve()

  constructor(private readonly project: Project) {}

  isOpen(id: string): boolean {
    return this.captures.has(id)
  }

  /** Runs one recovery at a time, so that two cannot store the same capture. */
  inTurn<T>(recovery: () => Promise<T>): Promise<T> {
    const turn = this.recovering.then(recovery)
    this.recovering = turn.catch(() => undefined)
    return turn
  }

  /** If `window` aborts before the capture ends, what has arrived is stored and `onOrphaned` hears of it. */
  async begin(
    { id, speaker, device, format, channel, depth, ...ids }: NewCapture,
    window: AbortSignal,
    onOrphaned: (stored: Promise<Stored>) => void
  ): Promise<void> {
    const { project } = this
    project.requireOwnership()
    if (this.captures.has(id)) throw new UserError('capture-exists', 'That take has already begun.')
    const { name, text } = getPrompt(project, ids.prompt)
    const recordedAt = Date.now()
    const slate: Slate = {
      prompt: { id: ids.prompt, name, text },
      speaker: getSpeaker(project, speaker),
      session: { startedAt: this.session.join(speaker, device, recordedAt), device },
      recordedAt,
      format,
      channel,
      depth,
      file: newTakeFile(project, ids.prompt, speaker).file
    }
    makeDurableFolder(project.path(captureFolder))
    this.reserving ??= holdReserve(project)
    const orphan = (): void => onOrphaned(this.finish(id, [], 'window'))
    const paths = capturePaths(project, id)
    const capture: OpenCapture = {
      slate,
      paths,
      final: new FinalFile(paths, slate),
      waiting: [],
      written: Promise.resolve(),
      stopWatching: () => window.removeEventListener('abort', orphan)
    }
    window.addEventListener('abort', orphan)
    this.captures.set(id, capture)
    await this.write(capture, async () => void (capture.raw = await RawFile.create(capture.paths, slate)))
  }

  async append(id: string, channels: Float32Array[]): Promise<void> {
    const capture = this.get(id)
    if (capture.ending) throw new UserError('no-capture', 'That take has already ended.')
    if (
      channels.length !== capture.slate.format.channels ||
      channels.some(({ length }) => length !== channels[0].length)
    ) {
      throw new UserError(
        'format-changed',
        'The microphone changed its format during the take. Record it again.'
      )
    }
    capture.final.hear(channels)
    capture.waiting.push(channels)
    await this.write(capture, () => capture.raw!.append(capture.waiting.splice(0)))
    capture.final.follow(capture.raw!.frames)
  }

  /** A WAV file of what has arrived so far, in the take's own format. It lasts until the capture ends. */
  async soFar(id: string): Promise<{ path: string; slate: Slate } | undefined> {
    const capture = this.get(id)
    await capture.written
    const isWritten = await capture.final.catchUp(capture.raw?.frames ?? 0)
    return isWritten ? { path: capture.paths.finished, slate: capture.slate } : undefined
  }

  /** The end that was asked of a capture, while it is under way. */
  endingOf(id: string): Promise<Stored> | undefined {
    return this.captures.get(id)?.ending
  }

  /** Stores a capture as a take. With a `cause`, it was cut short and is flagged as recovered. */
  async finish(
    id: string,
    flags: Flag[] = [],
    cause?: Cause,
    onPlaced?: HeadStart['onPlaced']
  ): Promise<Stored> {
    return this.end(id, async (capture) => {
      const { failure } = capture
      const why = failure ? 'disk' : cause
      const take = await this.store(capture, why ? [...flags, 'recovered'] : flags, onPlaced)
      if (!take && failure) throw failure
      return { take, interruption: take && why && noteInterruption(this.project, take, why) }
    })
  }

  /** Deletes a capture that holds nothing worth keeping. */
  async discard(id: string): Promise<void> {
    await this.end(id, async ({ paths }) => {
      await removeCapture(paths)
      return {}
    })
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.captures.keys()].map((id) => this.finish(id, [], 'closing')))
    await this.release()
  }

  private get(id: string): OpenCapture {
    const capture = this.captures.get(id)
    if (!capture) throw new UserError('no-capture', 'That take has already ended.')
    return capture
  }

  /** Nothing is written after a failure, so that a take never has a hole in it. */
  private async write(capture: OpenCapture, step: () => Promise<void>): Promise<void> {
    capture.written = capture.written.then(async () => {
      if (!capture.failure)
        await step().catch((error) => (capture.failure = explain(error, this.project.folder)))
    })
    await capture.written
    if (capture.failure) throw capture.failure
  }

  private end(id: string, settle: (capture: OpenCapture) => Promise<Stored>): Promise<Stored> {
    const capture = this.get(id)
    capture.stopWatching()
    return (capture.ending ??= capture.written
      .then(() => capture.final.stopFollowing())
      .then(() => capture.raw?.close())
      .catch((error) => (capture.failure ??= explain(error, this.project.folder)))
      .then(() => settle(capture))
      .finally(() => this.captures.delete(id)))
  }

  private async store(
    { paths, slate, final }: OpenCapture,
    flags: Flag[],
    onPlaced: HeadStart['onPlaced']
  ): Promise<Take | undefined> {
    try {
      return await storeCapture(this.project, paths, slate, flags, { final, onPlaced })
    } catch {
      await this.release()
    }
    return storeCapture(this.project, paths, slate, flags, { final }).catch((error) => {
      const { code, message } = toFailure(error)
      throw new UserError(
        code,
        `${message} The audio captured so far is kept, and is stored when Record is next opened.`
      )
    })
  }

  private async release(): Promise<void> {
    const { reserving } = this
    this.reserving = undefined
    await reserving?.then(() => releaseReserve(this.project))
  }
}

export function recorderOf(project: Project): Recorder {
  return project.service(createRecorder)
}

function createRecorder(project: Project): Recorder {
  return new Recorder(project)
}
