import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { unzipSync } from 'fflate'
import { UserError } from '../../../src/common/failure'
import { seededRandom } from '../../../src/common/random'
import { readWavHeader } from '../../../src/main/audio/wav/header'
import { folderWith, temporaryFolder } from '../folders'
import { wavOf } from '../signals'
import { rateHz } from '../takes'
import { unzip } from '../unzip'
import { digestOf, Owner, type StoredTake, texts } from './world'

export interface MistakesReport {
  mistakes: number
  /** How many commands were refused, or said that their result was incomplete. */
  warnings: number
  faults: string[]
}

/** Longer runs start afresh, since every step looks at every take. */
const mistakesInRound = 50

/** Two projects, whose user works on the first and makes mistakes. */
class Round {
  readonly faults: string[] = []
  warnings = 0
  private readonly backup = join(temporaryFolder(), 'voice.zip')
  private readonly dataset = temporaryFolder()
  private readonly sources: string[] = []

  constructor(
    private readonly own: Owner,
    private readonly other: Owner,
    private readonly textOfLength: Map<number, string>,
    private readonly random: () => number
  ) {}

  readonly work: Record<string, () => Promise<unknown>> = {
    record: () => this.own.record(this.prompt()),
    import: () => this.importFrom(this.newSource()),
    export: () => this.exportFrom(this.own),
    'back up': () => this.backUp(),
    check: () => this.check(),
    'trash or restore': async () => {
      const { id, trashed } = this.pick(await this.own.listed())
      await this.own.call('takes.trash', { takes: [id], trashed: !trashed })
    },
    'put a file back': async () => {
      const [take] = this.own.spoilt
      if (take) fs.writeFileSync(take.path, take.bytes)
    }
  }

  readonly mistakes: Record<string, () => Promise<unknown>> = {
    'write over a project’s file': () => this.writeOver(),
    'remove a take': async () => fs.rmSync(this.spoil().path, { force: true }),
    'cut a take short': async () => {
      const { path, bytes } = this.spoil()
      fs.writeFileSync(path, bytes.subarray(0, Math.floor(this.random() * (bytes.length - 2))))
    },
    'swap two takes': async () => {
      const [first, second] = [this.spoil(), this.spoil()]
      fs.writeFileSync(first.path, second.bytes)
      fs.writeFileSync(second.path, first.bytes)
    },
    'import again': () => this.importFrom(this.pick(this.sources)),
    'import twice at once': async () => {
      const source = this.newSource()
      await this.atOnce(this.importFrom(source), this.importFrom(source))
    },
    'export twice at once': () => this.atOnce(this.exportFrom(this.own), this.exportFrom(this.own)),
    'export the other project into the same folder': () => this.exportFrom(this.other),
    'do three things at once': () => this.atOnce(this.work.record(), this.work.export(), this.backUp()),
    'unzip the backup over the project': async () => {
      await this.own.call('project.close')
      unzip(this.backup, dirname(this.own.folder))
      await this.own.call('project.open', { folder: this.own.folder })
      await this.check()
      // Whoever has removed both a take's file and its row has left nothing to find.
      const listed = (await this.own.listed()).map(({ path }) => path)
      for (const take of [...this.own.spoilt].filter(
        ({ path }) => !fs.existsSync(path) && !listed.includes(path)
      )) {
        this.own.spoilt.delete(take)
        this.own.takes.delete(take.path)
      }
    }
  }

  async step(name: string, action: () => Promise<unknown>): Promise<void> {
    const [backedUp, exported] = [this.inBackups(), this.clips()]
    const known = this.faults.length
    await this.refusable(action())
    this.faults.push(...(await this.own.faults()), ...(await this.other.faults()))
    const [stillBackedUp, stillExported] = [this.inBackups(), this.clips()]
    const kept = (await this.own.listed()).filter(({ trashed }) => !trashed).map(({ path }) => path)
    for (const { path, bytes, frames } of [...this.own.spoilt].filter(({ path }) => kept.includes(path))) {
      if (backedUp.has(digestOf(bytes)) && !stillBackedUp.has(digestOf(bytes)))
        this.faults.push(`the backup of ${path} is gone`)
      if (exported.has(frames) && !stillExported.has(frames))
        this.faults.push(`the last clip of ${path} is gone`)
    }
    this.checkPairs()
    for (let at = known; at < this.faults.length; at++)
      this.faults[at] = `After "${name}": ${this.faults[at]}`
  }

  pick<Item>(items: Item[]): Item {
    return items[Math.floor(this.random() * items.length)]
  }

  private prompt(): number {
    return Math.floor(this.random() * texts.length)
  }

  /** A refusal is a fine answer to a mistake. A fault of Bluethroat's own is not. */
  private async refusable(work: Promise<unknown>): Promise<void> {
    try {
      await work
    } catch (error) {
      if (error instanceof UserError && error.code !== 'internal' && error.code !== 'bad-input')
        this.warnings++
      else this.faults.push(String(error))
    }
  }

  private async atOnce(...works: Promise<unknown>[]): Promise<void> {
    await Promise.all(works.map((work) => this.refusable(work)))
  }

  private spoil(): StoredTake {
    const take = this.pick([...this.own.takes.values()])
    this.own.spoilt.add(take)
    return take
  }

  private newSource(): string {
    const prompt = this.prompt()
    this.sources.push(folderWith({ [`p${prompt + 1}.wav`]: wavOf(this.own.reading(prompt)) }))
    return this.sources.at(-1)!
  }

  private importFrom(source: string): Promise<unknown> {
    return this.own.call('takes.import', { paths: [source], speaker: 'default' })
  }

  private async writeOver(): Promise<void> {
    const { call } = this.own
    const { folder, takes } = this.pick([this.own, this.other])
    const names = ['project.sqlite', 'project.sqlite-wal', 'corpus.sqlite', 'takes/journal.jsonl', 'takes']
    const file = this.random() < 0.5 ? this.pick([...takes.keys()]) : join(folder, this.pick(names))
    await this.pick<() => Promise<unknown>>([
      () => call('script.save', { script: 1, file }),
      () => call('project.backup', { file }),
      () => call('corpus.saveWords', { file }),
      () => call('lexicon.export', { file, format: 'marytts' }),
      () => call('export.run', { folder: file, format: 'piper' }),
      () => call('convert.run', { inputs: [this.sources[0]], folder: file })
    ])()
    this.faults.push(`${file} was accepted as output`)
  }

  /** The takes outside the trash that a command must say something about. */
  private async damaged(owner: Owner) {
    const spoilt = [...owner.spoilt].filter(
      ({ path, bytes }) => !fs.existsSync(path) || !fs.readFileSync(path).equals(bytes)
    )
    return (await owner.listed()).filter(
      (take) => !take.trashed && spoilt.some(({ path }) => path === take.path)
    )
  }

  private expectSaid(what: string, damaged: number, said: number): void {
    if (said < damaged) this.faults.push(`${what} named ${said} of ${damaged} damaged takes`)
    if (said > 0) this.warnings++
  }

  private async check(): Promise<void> {
    const { problems } = await this.own.call('check.takes')
    this.expectSaid('check', (await this.damaged(this.own)).length, problems.length)
  }

  private async backUp(): Promise<void> {
    const damaged = await this.damaged(this.own)
    const { problems } = await this.own.call('project.backup', { file: this.backup })
    this.expectSaid('the backup', damaged.length, problems.length)
  }

  private async exportFrom(owner: Owner): Promise<void> {
    const audio = { rateHz, trimSeconds: null }
    const damaged = await this.damaged(owner)
    const { skipped } = await owner.call('export.run', { folder: this.dataset, format: 'ljspeech', audio })
    const best = (await owner.listed()).filter(
      ({ id, best }) => best && damaged.some((take) => take.id === id && take.best)
    )
    this.expectSaid('the export', best.length, skipped.filter(({ kind }) => kind === 'failed').length)
  }

  private inBackups(): Set<string> {
    const zips = fs.readdirSync(dirname(this.backup)).filter((name) => name.endsWith('.zip'))
    const filter = ({ name }: { name: string }) => name.endsWith('.wav')
    return new Set(
      zips.flatMap((name) =>
        Object.values(unzipSync(fs.readFileSync(join(dirname(this.backup), name)), { filter })).map(digestOf)
      )
    )
  }

  /** The lengths of the clips in the dataset's folder, listed or not. */
  private clips(): Set<number> {
    const folder = join(this.dataset, 'wavs')
    return new Set(
      (fs.existsSync(folder) ? fs.readdirSync(folder) : []).map(
        (name) => readWavHeader(join(folder, name)).frames
      )
    )
  }

  private checkPairs(): void {
    const list = join(this.dataset, 'metadata.csv')
    for (const line of fs.existsSync(list) ? fs.readFileSync(list, 'utf8').trim().split('\n') : []) {
      const [id, text] = line.split('|')
      const clip = join(this.dataset, 'wavs', `${id}.wav`)
      if (!fs.existsSync(clip) || this.textOfLength.get(readWavHeader(clip).frames) !== text)
        this.faults.push(`the dataset's ${id} does not say its text`)
    }
  }
}

async function playRound(mistakes: number, random: () => number): Promise<Round> {
  const textOfLength = new Map<number, string>()
  const [own, other] = [await Owner.create('voice', textOfLength), await Owner.create('other', textOfLength)]
  const round = new Round(own, other, textOfLength, random)
  try {
    await other.record(0)
    for (const name of ['record', 'import', 'record', 'export', 'back up'])
      await round.step(name, round.work[name])
    for (let made = 0; made < mistakes && round.faults.length === 0; made++) {
      await round.step(...round.pick(Object.entries(round.mistakes)))
      await round.step(...round.pick(Object.entries(round.work)))
    }
    return round
  } finally {
    await Promise.all([own.studio.close(), other.studio.close()])
  }
}

/** Alternates seeded mistakes with ordinary work, and after each step looks for a take that is lost or wrongly paired. */
export async function makeMistakes(mistakes: number, seed = 1): Promise<MistakesReport> {
  const random = seededRandom(seed)
  const report: MistakesReport = { mistakes, warnings: 0, faults: [] }
  for (let made = 0; made < mistakes; made += mistakesInRound) {
    const { warnings, faults } = await playRound(Math.min(mistakesInRound, mistakes - made), random)
    report.warnings += warnings
    report.faults.push(...faults)
  }
  return report
}
