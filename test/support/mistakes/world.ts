import { createHash, randomUUID } from 'node:crypto'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { createProject } from '../../../src/main/project/create'
import type { Call } from '../../../src/main/studio/commands'
import { Studio } from '../../../src/main/studio/studio'
import { temporaryFolder } from '../folders'
import { rateHz, recordingIn, utterance } from '../takes'

export const texts = ['Apples fall.', 'Bells ring.', 'Cats purr.', 'Dogs bark.', 'Eels swim.']

/** A take that Bluethroat said it had stored. */
export interface StoredTake {
  path: string
  bytes: Buffer
  text: string
  /** No two takes have the same length, so a clip shows which take it is of. */
  frames: number
}

export const digestOf = (bytes: Uint8Array): string => createHash('sha1').update(bytes).digest('hex')

export const isIntact = ({ path, bytes }: StoredTake): boolean =>
  fs.existsSync(path) && fs.readFileSync(path).equals(bytes)

/** A project, with what its user knows of it. */
export class Owner {
  readonly takes = new Map<string, StoredTake>()
  /** The takes that the user has damaged from outside. */
  readonly spoilt = new Set<StoredTake>()
  readonly call: Call

  private constructor(
    readonly studio: Studio,
    readonly folder: string,
    private readonly textOfLength: Map<number, string>
  ) {
    this.call = studio.connect().call
  }

  /** `textOfLength` is shared by all projects. */
  static async create(name: string, textOfLength: Map<number, string>): Promise<Owner> {
    const home = temporaryFolder()
    const studio = new Studio({ hasWindow: false, places: { settings: home, projects: home } })
    const project = createProject(join(home, name), { language: 'en-US' })
    recordingIn(project, texts)
    await studio.workspace.adopt(project)
    const owner = new Owner(studio, project.folder, textOfLength)
    // The audio is no speech, and judging its words would take most of the time.
    await owner.call('labels.setSensitivity', { sensitivity: 'off' })
    return owner
  }

  /** New audio that stands for a reading of a prompt. */
  reading(prompt: number): Float32Array {
    const seed = this.textOfLength.size + 1
    const samples = utterance(seed, 0.5 + seed / 2000)
    this.textOfLength.set(samples.length, texts[prompt])
    return samples
  }

  async record(prompt: number): Promise<void> {
    const id = randomUUID()
    const format = { rateHz, channels: 1 }
    await this.call('capture.begin', { id, prompt: prompt + 1, speaker: 1, device: 'Test', format })
    await this.call('capture.append', { id, channels: [this.reading(prompt)] })
    await this.call('capture.finish', { id })
  }

  /** Every take that the project lists, in the trash too. */
  async listed() {
    const takes = await Promise.all(
      (['all', 'trash'] as const).map((view) =>
        this.call('takes.order', { view, sort: 'time', descending: false })
      )
    )
    return (await this.call('takes.rows', { takes: takes.flat() })).map((take) => ({
      ...take,
      path: join(this.folder, take.file)
    }))
  }

  /** Learns of new takes, and says what has become of old ones that should not have. */
  async faults(): Promise<string[]> {
    const listed = await this.listed()
    const faults: string[] = []
    for (const { path, text, frames } of listed) {
      if (!this.takes.has(path)) this.takes.set(path, { path, text, frames, bytes: fs.readFileSync(path) })
      if (this.textOfLength.get(frames) !== text) faults.push(`${path} has another take's text`)
    }
    if (new Set(listed.map(({ frames }) => frames)).size < listed.length)
      faults.push('a take is stored twice')
    for (const take of this.takes.values()) {
      if (!listed.some(({ path }) => path === take.path)) faults.push(`${take.path} is no longer listed`)
      if (isIntact(take)) this.spoilt.delete(take)
      else if (!this.spoilt.has(take)) faults.push(`${take.path} is lost`)
    }
    return faults
  }
}
