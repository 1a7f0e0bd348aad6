import { randomUUID } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readWavHeader } from '../../../src/main/audio/wav/header'
import { createProject } from '../../../src/main/project/create'
import { addPrompts, createScript } from '../../../src/main/script/store'
import { Studio } from '../../../src/main/studio/studio'
import { folderWith, temporaryFolder } from '../../support/folders'
import { mixed, noise, wavOf } from '../../support/signals'
import { temporaryPlaces } from '../../support/studio'
import { type Kind, type ModelTake, StudioModel } from '../../support/studio-model'
import { clipped, rateHz, utterance } from '../../support/takes'

const rounds = 12 * Number(process.env.FUZZ_ROUNDS ?? 1)
const sentences = ['One cat.', 'Two dogs.', 'Six hens.', 'Ten rams.', 'A red fox.']
const scripts = { Main: sentences.slice(0, 2), More: sentences.slice(1, 3) }

/** A project in a studio, and the model that it is held against. */
class Trial {
  readonly model = new StudioModel()
  readonly studio = new Studio({ hasWindow: false, places: temporaryPlaces() })
  readonly call = this.studio.connect().call
  readonly folder = join(temporaryFolder(), 'project')
  readonly exportFolder = join(temporaryFolder(), 'dataset')
  readonly scripts = new Map<number, string>()
  readonly imports: { request: object; take: ModelTake; speaker: number; text: string }[] = []
  speakers: { id: number; name: string }[] = []
  exported: string[] = []
  /** What the project showed before each edit that can be undone, or undefined once takes have been added. */
  shownBefore: (object | undefined)[] = []
  sounds = 0

  async start() {
    const project = createProject(this.folder, { language: 'en-US' })
    for (const [name, texts] of Object.entries(scripts)) {
      const script = createScript(project, name).id
      this.scripts.set(script, name)
      for (const prompt of addPrompts(
        project,
        script,
        texts.map((text) => ({ text }))
      ))
        this.model.addPrompt(prompt, prompt.text)
    }
    await this.studio.workspace.adopt(project)
    // The made-up voice says no words.
    await this.call('labels.setSensitivity', { sensitivity: 'off' })
    await this.call('speakers.add', { name: 'Ada' })
    this.speakers = await this.call('speakers.list')
    await this.reopen()
  }

  async reopen() {
    await this.call('project.close')
    await this.call('project.open', { folder: this.folder })
    Object.assign(this.model.history, { undo: [], redo: [] })
    this.shownBefore = []
  }

  sound(kind: Kind) {
    const room = noise(1.8 + ++this.sounds / 1000, rateHz, -70, this.sounds)
    if (kind === 'silent') return room
    const spoken = mixed(room, rateHz, [0, utterance(this.sounds % 5)])
    return kind === 'clipped' ? clipped(spoken) : spoken
  }

  added(take: ModelTake, speaker: number, text: string) {
    this.model.addTake(take, speaker, text)
    this.shownBefore.fill(undefined)
  }

  async edit(name: string, input: object, changes: object) {
    const before = await this.shown()
    await this.call(name, input)
    if (this.model.edit(changes)) this.shownBefore.push(before)
  }

  async shown() {
    const takes = await this.call('takes.rows', { takes: this.model.takes.map(({ id }) => id) })
    return {
      prompts: await Promise.all(
        [...this.scripts.keys()].map((script) => this.call('script.prompts', { script }))
      ),
      takes: takes.map(({ words, flags, findings, measures, ...decided }) => decided)
    }
  }

  clipsOnDisk() {
    const list = join(this.exportFolder, 'metadata.csv')
    if (!existsSync(list)) return []
    const rows = readFileSync(list, 'utf8')
      .trimEnd()
      .split('\n')
      .map((line) => line.split('|'))
    expect(readdirSync(join(this.exportFolder, 'wavs')).sort()).toEqual(
      rows.map(([id]) => `${id}.wav`).sort()
    )
    return rows
      .map(([id, text]) => `${readWavHeader(join(this.exportFolder, 'wavs', `${id}.wav`)).frames} ${text}`)
      .sort()
  }

  dataset = () => this.model.dataset(this.speakers.map(({ id }) => id))
}

const ids = (items: { id: number }[]) => items.map(({ id }) => id).sort((a, b) => a - b)
const at = <T>(items: T[], index: number) => items[index % items.length]

async function expectReviewAgrees(trial: Trial) {
  const { model, call, speakers } = trial
  const { takes, prompts } = await trial.shown()
  const speakerOf = (take: ModelTake) => model.get('speaker', take.id)
  const isBest = (take: ModelTake) => model.bestOf(take.prompt, speakerOf(take)) === take
  expect(takes).toMatchObject(
    model.takes.map((take) => ({
      id: take.id,
      speaker: speakerOf(take),
      text: model.get('text', take.id),
      trashed: Boolean(model.get('trashed', take.id)),
      best: isBest(take),
      chosen: model.isChosen(take),
      queued: model.isQueued(take.prompt, speakerOf(take))
    }))
  )
  expect(prompts.flat().sort((a, b) => a.id - b.id)).toMatchObject(
    model.prompts.map(({ id }) => ({
      id,
      text: model.get('prompt', id),
      unwanted: Boolean(model.get('unwanted', id))
    }))
  )

  const trashed = model.takes.filter(({ id }) => model.get('trashed', id))
  const queue = speakers.flatMap(({ id: speaker }) =>
    model.prompts.filter(({ id }) => model.isQueued(id, speaker)).map(({ id }) => `${id} ${speaker}`)
  )
  expect(await call('takes.counts')).toMatchObject({
    takes: model.takes.length - trashed.length,
    trashed: trashed.length,
    best: model.takes.filter(isBest).length,
    faultyBest: model.takes.filter(
      (take) => isBest(take) && take.kind !== 'good' && !model.get('unwanted', take.prompt)
    ).length,
    retakes: queue.length
  })
  const reachable = await call('takes.rows', {
    takes: await call('takes.order', { view: 'retakes', sort: 'prompt' })
  })
  expect(new Set(reachable.map(({ prompt, speaker }) => `${prompt} ${speaker}`))).toEqual(new Set(queue))
}

async function expectRecordAgrees({ model, call, speakers, scripts }: Trial) {
  for (const { id: speaker } of speakers) {
    const recorded = model.wanted().filter(({ id }) => model.isRecorded(id, speaker)).length
    expect(await call('booth.count', { speaker })).toEqual({ recorded, total: model.wanted().length })
    for (const script of scripts.keys()) {
      const { prompts, retakes } = await call('booth.progress', { script, speaker })
      const expected = model.prompts
        .filter((prompt) => prompt.script === script)
        .map(({ id }) => [
          id,
          model.keptOf(id, speaker).length,
          model.statusOf(id, speaker),
          model.isRecorded(id, speaker)
        ])
        .filter(([, takes, status]) => takes || status === 'retake')
      expect(prompts).toEqual(expected)
      expect(retakes.find((part) => part.script === script && part.speaker === speaker)?.prompts ?? 0).toBe(
        expected.filter(([, , status]) => status === 'retake').length
      )
    }
  }
}

async function expectScriptAgrees({ model, call, speakers }: Trial) {
  for (const { id: script, wanted } of await call('script.list')) {
    const own = model.prompts.filter((prompt) => prompt.script === script)
    expect(wanted).toBe(own.filter(({ id }) => !model.get('unwanted', id)).length)
    expect(await call('script.recorded', { script })).toEqual(
      ids(own.filter(({ id }) => speakers.some((speaker) => model.isRecorded(id, speaker.id))))
    )
  }
}

async function expectExportAgrees(trial: Trial) {
  const { model, call } = trial
  const dataset = trial.dataset()
  expect(await call('export.count')).toBe(dataset.length)
  const { clips } = await call('export.outline', { format: 'ljspeech' })
  expect(clips.map(({ take, text }) => `${take} ${text}`).sort()).toEqual(
    dataset.map(({ id }) => `${id} ${model.get('text', id)}`).sort()
  )
}

const index = fc.nat(99)
const kind = fc.constantFrom<Kind>('good', 'good', 'good', 'clipped', 'interrupted', 'silent')
const hasTakes = ({ model }: Trial) => model.takes.length > 0
const timesRun = new Map<string, number>()

/** A kind of step. After each one, every screen must agree with the model. */
function step(
  name: string,
  inputs: object,
  run: (trial: Trial, input) => Promise<unknown>,
  canRun = (_trial: Trial) => true
) {
  timesRun.set(name, 0)
  return fc.record(inputs).map((input) => ({
    check: canRun,
    toString: () => `${name} ${JSON.stringify(input)}`,
    async run(trial: Trial) {
      await run(trial, input)
      timesRun.set(name, timesRun.get(name)! + 1)
      await expectReviewAgrees(trial)
      await expectRecordAgrees(trial)
      await expectScriptAgrees(trial)
      await expectExportAgrees(trial)
      const { undo, redo } = await trial.call('history.state')
      expect([undo, redo].map(Boolean)).toEqual(
        Object.values(trial.model.history).map((steps) => steps.length > 0)
      )
    }
  }))
}

/** A step on one take, given with its prompt and speaker. */
function takeStep(name: string, inputs: object, run: (trial: Trial, input) => Promise<unknown>) {
  return step(
    name,
    { ...inputs, index },
    (trial, input) => {
      const take = at(trial.model.takes, input.index)
      return run(trial, { ...input, take, prompt: take.prompt, speaker: trial.model.get('speaker', take.id) })
    },
    hasTakes
  )
}

async function recordTake(trial: Trial, prompt: number, speaker: number, kind: Kind) {
  const [id, time, samples] = [randomUUID(), Date.now(), trial.sound(kind)]
  await trial.call('capture.begin', { id, prompt, speaker, device: 'Test', format: { rateHz, channels: 1 } })
  await trial.call('capture.append', { id, channels: [samples] })
  const { take } = await trial.call('capture.finish', { id, unplugged: kind === 'interrupted' })
  trial.added(
    { id: take.id, prompt, kind, time, frames: samples.length },
    speaker,
    trial.model.get('prompt', prompt)
  )
}

const record = step('record', { prompt: index, speaker: index, kind }, (trial, input) =>
  recordTake(
    trial,
    at(trial.model.prompts, input.prompt).id,
    at(trial.speakers, input.speaker).id,
    input.kind
  )
)

const recordAgain = takeStep('record again', { kind }, (trial, { prompt, speaker, kind }) =>
  recordTake(trial, prompt, speaker, kind)
)

const importFile = step(
  'import',
  {
    prompt: index,
    speaker: index,
    kind: fc.constantFrom<Kind>('good', 'clipped'),
    isOld: fc.boolean(),
    isOtherSentence: fc.boolean()
  },
  async (trial, { kind, isOld, isOtherSentence, ...input }) => {
    const { model, call } = trial
    const [named, speaker, samples] = [
      at(model.prompts, input.prompt),
      at(trial.speakers, input.speaker),
      trial.sound(kind)
    ]
    const text = isOtherSentence
      ? `Cow ${String.fromCharCode(97 + (trial.sounds % 26), 97 + trial.sounds / 26)}.`
      : model.get('prompt', named.id)
    const folder = folderWith({ [`${named.name}.wav`]: wavOf(samples), [`${named.name}.txt`]: text })
    const time = isOld ? 1e12 - trial.sounds * 1000 : Date.now() - 1
    utimesSync(join(folder, `${named.name}.wav`), new Date(time), new Date(time))
    const request = { paths: [folder], speaker: speaker.name, script: trial.scripts.get(named.script) }
    const [stored] = await call('takes.rows', { takes: (await call('takes.import', request)).takes })
    expect(stored.prompt !== named.id).toBe(isOtherSentence)
    if (isOtherSentence)
      model.addPrompt({ id: stored.prompt, script: named.script, name: stored.promptName }, text)
    const take = { id: stored.id, prompt: stored.prompt, kind, time, frames: samples.length }
    trial.added(take, speaker.id, text)
    trial.imports.push({ request, take, speaker: speaker.id, text })
  }
)

const unaltered = ({ imports, model }: Trial) =>
  imports.filter(
    ({ take, speaker, text }) =>
      model.takes.includes(take) &&
      model.get('speaker', take.id) === speaker &&
      model.get('text', take.id) === text
  )

const importAgain = step(
  'import again',
  { index },
  async (trial, { index }) =>
    expect(await trial.call('takes.import', at(unaltered(trial), index).request)).toMatchObject({
      takes: [],
      duplicates: 1
    }),
  (trial) => unaltered(trial).length > 0
)

const choose = takeStep('choose', {}, (trial, { take, prompt, speaker }) => {
  const takes = trial.model.takesOf(prompt, speaker)
  const chosen = !trial.model.isChosen(take)
  const changes = takes.map(({ id }) => [
    `chosen ${id}`,
    chosen && id === take.id ? takes.at(-1)!.time : undefined
  ])
  return trial.edit('takes.chooseBest', { take: take.id, chosen }, Object.fromEntries(changes))
})

const queue = takeStep('queue a retake', {}, (trial, { prompt, speaker }) => {
  const { model } = trial
  const queued = !model.isQueued(prompt, speaker)
  const seen = queued ? model.takesOf(prompt, speaker).at(-1)!.time : undefined
  const changes = model.get('unwanted', prompt) ? {} : { [`retake ${prompt} ${speaker}`]: seen }
  return trial.edit('takes.queueRetakes', { retakes: [{ prompt, speaker }], queued }, changes)
})

const correct = takeStep(
  'correct',
  { text: fc.constantFrom(...sentences) },
  (trial, { take, prompt, speaker, text }) => {
    const { model } = trial
    const withPrompt =
      model.bestOf(prompt, speaker) === take &&
      model.get('text', take.id) === model.get('prompt', prompt) &&
      trial.speakers.every(({ id }) => id === speaker || model.keptOf(prompt, id).length === 0)
    return trial.edit(
      'takes.correctText',
      { take: take.id, text },
      { [`text ${take.id}`]: text, ...(withPrompt && { [`prompt ${prompt}`]: text }) }
    )
  }
)

const trash = takeStep('trash', {}, (trial, { take: { id } }) => {
  const trashed = !trial.model.get('trashed', id)
  return trial.edit('takes.trash', { takes: [id], trashed }, { [`trashed ${id}`]: trashed })
})

const move = takeStep('move', {}, (trial, { take, prompt, speaker }) => {
  const { model } = trial
  const other = trial.speakers.find(({ id }) => id !== speaker)!.id
  const hasRival = model
    .takesOf(prompt, other)
    .some(({ id }) => !model.get('trashed', id) || model.get('chosen', id) !== undefined)
  const changes = { [`speaker ${take.id}`]: other, ...(hasRival && { [`chosen ${take.id}`]: undefined }) }
  return trial.edit('takes.move', { takes: [take.id], speaker: other }, changes)
})

const editPrompt = step(
  'edit a prompt',
  { index, text: fc.constantFrom(...sentences) },
  (trial, { index, text }) => {
    const { id } = at(trial.model.prompts, index)
    return trial.edit('script.setText', { prompt: id, text }, { [`prompt ${id}`]: text })
  }
)

const tick = step('tick', { index }, (trial, { index }) => {
  const { model } = trial
  const { id, script } = at(model.prompts, index)
  const unwanted = !model.get('unwanted', id)
  const wordings = [model.get('prompt', id), model.get('first', id)]
  const reached = model.prompts.filter(
    (other) =>
      other.id === id || (other.script !== script && wordings.includes(model.get('prompt', other.id)))
  )
  const changes = reached.map((prompt) => [`unwanted ${prompt.id}`, unwanted || undefined])
  return trial.edit('script.markUnwanted', { prompts: [id], unwanted }, Object.fromEntries(changes))
})

const undo = step('undo', {}, async (trial) => {
  expect(Boolean(await trial.call('history.undo'))).toBe(trial.model.travel('undo'))
  const before = trial.shownBefore.pop()
  if (before) expect(await trial.shown()).toEqual(before)
})

const redo = step(
  'redo',
  {},
  async (trial) => {
    trial.shownBefore.push(await trial.shown())
    expect(Boolean(await trial.call('history.redo'))).toBe(trial.model.travel('redo'))
  },
  ({ model }) => model.history.redo.length > 0
)

const reopen = step('reopen', { emptiesTrash: fc.boolean() }, async (trial, { emptiesTrash }) => {
  if (emptiesTrash) {
    await trial.call('takes.emptyTrash')
    trial.model.takes = trial.model.takes.filter(({ id }) => !trial.model.get('trashed', id))
  }
  await trial.reopen()
})

async function runExport(trial: Trial, cancelAtReport = Infinity) {
  let reports = 0
  const stop = trial.studio.on(
    'jobs',
    () => ++reports > cancelAtReport && trial.studio.workspace.jobs.cancelAll()
  )
  const audio = { rateHz, trimSeconds: null, level: 'off' }
  try {
    await trial.call('export.run', { format: 'ljspeech', folder: trial.exportFolder, audio })
    trial.exported = trial
      .dataset()
      .map(({ id, frames }) => `${frames} ${trial.model.get('text', id)}`)
      .sort()
  } catch (error) {
    if (error.code !== 'cancelled') throw error
  } finally {
    stop()
  }
  expect(trial.clipsOnDisk()).toEqual(trial.exported)
}

const hasDataset = (trial: Trial) => trial.dataset().length > 0
const exportAll = step('export', {}, (trial) => runExport(trial), hasDataset)
const cancelExport = step(
  'cancel an export',
  { report: fc.nat(3) },
  (trial, { report }) => runExport(trial, report),
  hasDataset
)

test(
  'fuzz: after every step of a random session, all screens and the export agree with a simple model',
  async () => {
    const often = [record, recordAgain, choose, queue, trash, undo]
    const others = [
      importFile,
      importAgain,
      correct,
      move,
      editPrompt,
      tick,
      redo,
      reopen,
      exportAll,
      cancelExport
    ]
    const sessions = fc.commands([...often, ...often, ...others], { maxCommands: 90, size: 'max' })
    await fc.assert(
      fc.asyncProperty(sessions, async (steps) => {
        const trial = new Trial()
        try {
          await trial.start()
          await fc.asyncModelRun(() => ({ model: trial, real: trial }), steps)
          if (hasDataset(trial)) await runExport(trial)
        } finally {
          await trial.studio.close()
        }
      }),
      { numRuns: rounds, endOnFailure: !process.env.FUZZ_ROUNDS }
    )
    expect([...timesRun].filter(([, times]) => times === 0)).toEqual([])
  },
  rounds * 30_000
)
