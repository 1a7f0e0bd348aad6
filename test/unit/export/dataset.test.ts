import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { seededRandom } from '../../../src/common/random'
import { loudnessLufs } from '../../../src/main/audio/loudness'
import { probeAudio, readAudio } from '../../../src/main/audio/read'
import { exportDataset } from '../../../src/main/export/dataset'
import { ledgerName, readLedger } from '../../../src/main/export/output/ledger'
import { sha1At } from '../../../src/main/export/output/publish'
import { selectTakes } from '../../../src/main/export/selection'
import { loadEspeak } from '../../../src/main/pronunciation/espeak'
import { createJob } from '../../../src/main/runtime/job'
import { markUnwanted } from '../../../src/main/script/store'
import { takePath } from '../../../src/main/takes/files'
import { labelsOf } from '../../../src/main/checks/labels/store'
import { bluethroat, startBluethroat } from '../../support/cli'
import { addReadings, contentsOf, namesIn } from '../../support/export'
import { folderWith, temporaryFile, temporaryFolder } from '../../support/folders'
import { fuzz } from '../../support/fuzz'
import { lacks } from '../../support/needs'
import { mixed, noise, recording, samplesIn, scaledBy } from '../../support/signals'
import { studioWithProject } from '../../support/studio'

const numbered = (count: number, samples?: Float32Array) =>
  Array.from({ length: count }, (_, index) => ({ name: `s${index}`, samples }))

describe('an export', () => {
  it('says what it skipped and why, and fails only for a take that cannot be read', async () => {
    const { project } = await studioWithProject()
    const takes = addReadings(project, [
      { name: 'good' },
      { name: 'flagged', flags: ['recovered'] },
      { name: 'silent', samples: noise(1, 16_000, -70) },
      { name: 'short', samples: recording(0.2) },
      { name: 'long', samples: recording(3) },
      { name: 'lost' },
      { name: 'unwanted' },
      { name: 'unread', samples: null }
    ])
    fs.rmSync(takePath(project, takes[5]))
    markUnwanted(project, [takes[6].prompt], true)
    const before = contentsOf(join(project.folder, 'takes'))
    const out = temporaryFolder()
    const limits = ['--min-seconds', '0.7', '--max-seconds', '2']
    const { status, stdout, stderr } = bluethroat([
      'export',
      project.folder,
      out,
      '--format',
      'wav',
      ...limits,
      '--json'
    ])

    const { exported, skipped } = JSON.parse(stdout)
    expect([status, exported, namesIn(out)]).toEqual([1, 2, ['flagged.wav', 'good.wav', 'report.html']])
    expect(skipped.map(({ prompt, reason }) => `${prompt}: ${reason}`).join('\n')).toMatch(
      /^unread: not recorded\nsilent: silent\nshort: too short.*\nlong: too long.*\nlost: .*does not exist.*$/
    )
    expect(stderr).toMatch(/^lost: /m)
    expect(fs.readFileSync(join(out, 'report.html'), 'utf8')).toMatch(
      /Coverage[^]*too short[^]*recovered[^]*Settings/
    )
    expect(contentsOf(join(project.folder, 'takes'))).toEqual(before)
  })

  it('levels by the sessions of the project, keeps a cut made by hand, and sounds as its preview', async () => {
    const { project, call } = await studioWithProject()
    const at = (gainDb: number) => scaledBy(recording(), gainDb)
    const [loud] = addReadings(project, [
      { name: 'a', samples: at(0) },
      { name: 'b', samples: at(-4) }
    ])
    const [cut] = addReadings(project, [{ name: 'c', samples: at(-12) }])
    await call('takes.setTrim', { take: cut.id, trim: { startFrame: 1600, endFrame: 16_000 } })
    const options = { format: 'piper', audio: { level: 'session' } } as const
    const { folder } = await call('export.run', { ...options, folder: temporaryFolder() })

    const clips = await Promise.all(['a', 'b', 'c'].map((id) => samplesIn(join(folder, 'wav', `${id}.wav`))))
    expect(clips.map((clip) => loudnessLufs(clip, 22_050).toFixed(1))).toEqual(['-21.0', '-25.0', '-23.0'])
    expect(clips[2].length).toBe(0.9 * 22_050)
    const { after } = await call('export.preview', { take: loud.id, options })
    expect(fs.readFileSync(join(folder, 'wav', 'a.wav')).equals(after.wav)).toBe(true)
  })

  it('splits by its seed, with a sentence on one side for every speaker', async () => {
    const { project } = await studioWithProject()
    addReadings(
      project,
      ['Ann', 'Bob'].flatMap((speaker) => numbered(10).map((reading) => ({ ...reading, speaker })))
    )
    const held = (seed: number) =>
      selectTakes(project, { format: 'wav', validationPercent: 20, seed })
        .chosen.filter(({ split }) => split === 'validation')
        .map(({ take }) => take.promptName)
    expect(held(1)).toHaveLength(4)
    expect(new Set(held(1)).size).toBe(2)
    expect(held(1)).toEqual(held(1))
    expect(held(1)).not.toEqual(held(2))
  })

  it.skipIf(lacks('praat'))('adds labels that follow trimming and resampling', async () => {
    const { project } = await studioWithProject()
    const text = 'The "ship" sails today.'
    const { samples, rateHz } = (await loadEspeak('en-US')).synthesize(text)
    const [take] = addReadings(project, [
      { name: 'a', text, rateHz, samples: mixed(noise(4, rateHz, -70), rateHz, [1, samples]) }
    ])
    const { folder } = await exportDataset(project, temporaryFolder(), {
      format: 'festvox',
      labels: ['textgrid', 'xwaves', 'htk']
    })

    const seconds = (await probeAudio(join(folder, 'wav', 'a.wav'))).frames / 16_000
    const script = `Read from file: "${join(folder, 'labels', 'textgrid', 'a.TextGrid')}"
      start = Get start time of interval: 1, 2
      next = Get end time of interval: 1, 2
      end = Get end time
      writeInfoLine: start, " ", next, " ", end`
    const [start, next, end] = String(execFileSync('praat', ['--run', temporaryFile('read.praat', script)]))
      .split(' ')
      .map(Number)
    const [word] = labelsOf(project.db, take.id)!.words
    expect(Math.abs(start - 0.15)).toBeLessThan(0.07)
    expect(next - start).toBeCloseTo((word.endFrame - word.startFrame) / rateHz, 3)
    expect(end).toBeCloseTo(seconds, 5)
    const lastLine = (format: string) =>
      fs
        .readFileSync(join(folder, 'labels', format, 'a.lab'), 'utf8')
        .trim()
        .split('\n')
        .at(-1)!
    expect(parseFloat(lastLine('xwaves'))).toBeCloseTo(seconds, 3)
    expect(Number(lastLine('htk').split(' ')[1]) / 1e7).toBeCloseTo(seconds, 5)
  })
})

describe('the output folder', () => {
  it('has only what changed done again, and loses only files that an export wrote', async () => {
    const { project } = await studioWithProject()
    const takes = addReadings(project, numbered(5))
    const folder = folderWith({ 'notes.txt': 'mine', 'wavs/mine.wav': 'mine' })
    await exportDataset(project, folder, { format: 'ljspeech' })
    const wav = (id: string) => join(folder, 'wavs', `${id}.wav`)
    const untouched = fs.statSync(wav('s0'))
    addReadings(project, [{ name: 's1', samples: recording(0.9) }])
    markUnwanted(project, [takes[2].prompt, takes[3].prompt], true)
    for (const id of ['s3', 's4']) fs.writeFileSync(wav(id), 'edited')

    expect(await exportDataset(project, folder, { format: 'ljspeech' })).toMatchObject({
      exported: 3,
      unchanged: 1,
      removed: 1
    })
    expect(fs.statSync(wav('s0'))).toMatchObject({ ino: untouched.ino, mtimeMs: untouched.mtimeMs })
    await exportDataset(project, folder, { format: 'wav' })
    const others = ['wavs/mine.wav', 'wavs/s3.wav', 'wavs/s4.wav.bak']
    expect(namesIn(folder)).toEqual(['notes.txt', 'report.html', 's0.wav', 's1.wav', 's4.wav', ...others])
  })

  it('keeps a text of someone else, names it, and gets the rest', async () => {
    const { project } = await studioWithProject()
    addReadings(project, numbered(2))
    const folder = folderWith({ 'text/s0.txt': 'mine' })
    const { failures } = await exportDataset(project, folder, { format: 'marytts' })
    expect(failures).toEqual([expect.stringMatching(/s0\.txt" is already there/)])
    const texts = ['s0', 's1'].map((id) => fs.readFileSync(join(folder, 'text', `${id}.txt`), 'utf8'))
    expect(texts).toEqual(['mine', 'Please say s1.\n'])
  })

  it('is refused where a list of someone else, a link or the takes are in the way', async () => {
    const { project } = await studioWithProject()
    addReadings(project, numbered(1))
    const run = (folder: string) => exportDataset(project, folder, { format: 'ljspeech' })
    const occupied = folderWith({ 'metadata.csv': 'mine' })
    await expect(run(occupied)).rejects.toThrow(/metadata\.csv" is already there/)
    expect(namesIn(occupied)).toEqual(['metadata.csv'])
    const [linked, elsewhere] = [temporaryFolder(), temporaryFolder()]
    fs.symlinkSync(elsewhere, join(linked, 'wavs'))
    await expect(run(linked)).rejects.toThrow(/link to another place/)
    await expect(run(join(project.folder, 'takes', 'out'))).rejects.toThrow(/keeps its own files/)
    await expect(run(join(temporaryFile('file', ''), 'out'))).rejects.toThrow(/not a folder/)
  })

  it('has a ledger that cannot lead outside it, and that survives fuzzing', async () => {
    const { project } = await studioWithProject()
    addReadings(project, numbered(1))
    const parent = folderWith({ 'precious.txt': 'mine', 'out/keep': '' })
    const [folder, precious] = [join(parent, 'out'), join(parent, 'precious.txt')]
    fs.symlinkSync(parent, join(folder, 'link'))
    const claims = ['../precious.txt', precious, 'link/precious.txt'].map((path) => ({
      path,
      sha1: sha1At(precious),
      by: 'export'
    }))
    fs.writeFileSync(join(folder, ledgerName), claims.map((claim) => JSON.stringify(claim)).join('\n'))
    await exportDataset(project, folder, { format: 'wav' })
    expect(fs.readFileSync(precious, 'utf8')).toBe('mine')
    await fuzz(
      fs.readFileSync(join(folder, ledgerName)),
      (bytes) => readLedger(folderWith({ [ledgerName]: bytes })),
      50
    )
  })

  it('holds only whole files after a cancel', async () => {
    const { project } = await studioWithProject()
    addReadings(project, numbered(40, recording(5)))
    const [folder, controller] = [temporaryFolder(), new AbortController()]
    const job = createJob(controller.signal, () => {})
    job.progress = ({ done }) => done > 0 && controller.abort()
    await expect(exportDataset(project, folder, { format: 'wav' }, job)).rejects.toMatchObject({
      code: 'cancelled'
    })
    expect(fs.readdirSync(folder).filter((name) => !name.endsWith('.wav'))).toEqual([ledgerName])
    for (const name of namesIn(folder)) expect((await readAudio(join(folder, name))).warnings).toEqual([])
  })

  it('holds only whole files after a kill at a random moment, and the next export completes it', async () => {
    const { project } = await studioWithProject()
    addReadings(project, numbered(10, recording(5)))
    const exportAt = (rateHz: number, folder: string) =>
      exportDataset(project, folder, { format: 'marytts', audio: { rateHz } })
    const rates = [44_100, 48_000]
    const whole = []
    for (const rateHz of rates) whole.push(contentsOf((await exportAt(rateHz, temporaryFolder())).folder))

    const [folder, random] = [temporaryFolder(), seededRandom(4)]
    for (let round = 0; round < 4; round++) {
      const child = startBluethroat([
        'export',
        project.folder,
        folder,
        '--format=marytts',
        `--rate=${rates[round % 2]}`
      ])
      // Counted in changes to the folder, so that the kill falls among the writing on a machine of any speed.
      let changesLeft = 12 + Math.floor(random() * 20)
      const watcher = fs.watch(folder, () => --changesLeft === 0 && child.kill('SIGKILL'))
      const [, signal] = await once(child, 'close')
      watcher.close()
      if (round === 0) expect(signal).toBe('SIGKILL')
      for (const [name, content] of Object.entries(contentsOf(folder))) {
        expect(
          whole.some((files) => files[name] === content),
          name
        ).toBe(true)
      }
    }
    await exportAt(rates[0], folder)
    const final = contentsOf(folder)
    expect(Object.keys(final)).toEqual(Object.keys(whole[0]))
    expect(Object.keys(final).filter((name) => final[name] !== whole[0][name])).toEqual([])
    expect(fs.readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([ledgerName])
  })
})
