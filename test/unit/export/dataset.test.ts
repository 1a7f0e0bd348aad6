import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { describe, expect, it } from 'vitest'
import { loudnessLufs } from '../../../src/main/audio/loudness'
import { probeAudio } from '../../../src/main/audio/read'
import { exportDataset } from '../../../src/main/export/dataset'
import { ledgerName, readLedger } from '../../../src/main/runtime/output/ledger'
import { sha1At } from '../../../src/main/runtime/output/stage'
import { publishing } from '../../../src/main/runtime/output/publishing'
import { incompleteName } from '../../../src/main/runtime/output/swap'
import { selectTakes } from '../../../src/main/export/selection'
import { loadEspeak } from '../../../src/main/pronunciation/espeak'
import { createJob } from '../../../src/main/runtime/job'
import { markUnwanted } from '../../../src/main/script/store'
import { setFlag } from '../../../src/main/takes/findings'
import { takePath } from '../../../src/main/takes/files'
import { labelsOf } from '../../../src/main/checks/labels/store'
import { bluethroat, bluethroatJson } from '../../support/cli'
import { addReadings, contentsOf, killAmongWriting, namesIn } from '../../support/export'
import { folderWith, temporaryFile, temporaryFolder } from '../../support/folders'
import { fuzz } from '../../support/fuzz'
import { lacks, lacksLinks } from '../../support/needs'
import { mixed, noise, recording, samplesIn, scaledBy, wavOf } from '../../support/signals'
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
      /^silent: silent\nunread: not recorded\nshort: too short.*\nlong: too long.*\nlost: .*is missing.*$/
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

describe('what leaves', () => {
  it('is checked first where wrong takes are to be left out, and is otherwise named', async () => {
    const { project } = await studioWithProject()
    const espeak = await loadEspeak('en-US')
    const texts = ['The ship sails early on Monday morning.', 'Nobody in the town had seen the dog.']
    const { samples, rateHz } = espeak.synthesize(texts[0])
    const said = mixed(noise(samples.length / rateHz + 1, rateHz, -70), rateHz, [0.5, scaledBy(samples, -6)])
    const readings = [texts[0], texts[1], texts[0]].map((text, at) => ({
      name: `s${at}`,
      text,
      rateHz,
      samples: said
    }))
    const [, , draft] = addReadings(project, readings)
    project.db.prepare('UPDATE takes SET draft = 1 WHERE id = ?').run(draft.id)
    const folder = temporaryFolder()

    const plain = await exportDataset(project, folder, { format: 'wav' })
    expect(plain).toMatchObject({
      exported: 2,
      unchecked: 2,
      skipped: [{ reason: expect.stringContaining('draft') }]
    })
    expect(plain.cautions).toContainEqual(expect.stringMatching(/2 clips are unchecked.*--skip-wrong/))

    const { exported, skipped } = bluethroatJson(
      'export',
      project.folder,
      folder,
      '--format=wav',
      '--skip-wrong'
    )
    expect([exported, skipped[0]]).toEqual([1, expect.objectContaining({ prompt: 's1', wrong: true })])
    expect(namesIn(folder)).toEqual(['report.html', 's0.wav'])

    const known = await exportDataset(project, folder, { format: 'wav' })
    expect(known).toMatchObject({ exported: 2, wrong: 1, unchecked: 0 })
    expect(known.cautions).toContainEqual(expect.stringMatching(/does not say the text: s1\./))
  })

  it('is no less with --skip-flagged for the new warnings, and its bandwidth and level are spoken of', async () => {
    const { project, call } = await studioWithProject()
    await call('labels.setSensitivity', { sensitivity: 'off' })
    const flags = ['pause', 'muffled', 'loud', 'disturbed'] as const
    addReadings(
      project,
      flags.map((flag) => ({ name: flag, flags: [flag] }))
    )
    const names = selectTakes(project, { format: 'wav', skipFlagged: true }).chosen.map(({ id }) => id)
    expect(names).toEqual(['pause', 'muffled'])

    const audio = { rateHz: 22_050, loudnessLufs: -18 }
    const { cautions, report } = await exportDataset(project, temporaryFolder(), { format: 'marytts', audio })
    expect(cautions.join('\n')).toMatch(
      /4 clips had to be upsampled from 16,000 Hz[^]*narrow-band.*muffled[^]*loudness .* no effect/
    )
    expect(fs.readFileSync(report, 'utf8')).not.toContain('−18')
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

  it.skipIf(lacksLinks())(
    'is refused where a list of someone else, a link or the takes are in the way',
    async () => {
      const { project } = await studioWithProject()
      addReadings(project, numbered(1))
      const run = (folder: string) => exportDataset(project, folder, { format: 'ljspeech' })
      const occupied = folderWith({ 'metadata.csv': 'mine' })
      await expect(run(occupied)).rejects.toThrow(/metadata\.csv" is already there/)
      expect(namesIn(occupied)).toEqual(['metadata.csv'])
      const [linked, elsewhere] = [temporaryFolder(), temporaryFolder()]
      fs.symlinkSync(elsewhere, join(linked, 'wavs'))
      await expect(run(linked)).rejects.toThrow(/link to another place/)
      await expect(run(join(project.folder, 'takes', 'out'))).rejects.toThrow(/keeps "takes" for itself/)
      await expect(run(join(temporaryFile('file', ''), 'out'))).rejects.toThrow(/not a folder/)
    }
  )

  it.skipIf(lacksLinks())('has a ledger that cannot lead outside it, and that survives fuzzing', async () => {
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
      (bytes) => readLedger(folderWith({ [ledgerName]: bytes }), 'export'),
      50
    )
  })

  it('is as it was after a cancel at any step', async () => {
    const { project } = await studioWithProject()
    addReadings(project, numbered(12))
    const { folder } = await exportDataset(project, temporaryFolder(), { format: 'ljspeech' })
    const [before, names] = [contentsOf(folder), fs.readdirSync(folder)]
    for (const step of [/\.wav$/, /coverage/, /lists/]) {
      const controller = new AbortController()
      const job = createJob(controller.signal, () => {})
      job.progress = ({ detail = '' }) => step.test(detail) && controller.abort()
      const again = exportDataset(project, folder, { format: 'ljspeech', audio: { rateHz: 8000 } }, job)
      await expect(again).rejects.toMatchObject({ code: 'cancelled' })
      expect([contentsOf(folder), fs.readdirSync(folder)]).toEqual([before, names])
    }
  })

  it('holds one whole export after a kill among the writing, and the next export tidies up', async () => {
    const { project } = await studioWithProject()
    addReadings(project, numbered(10, recording(5)))
    const exportAt = (rateHz: number, folder: string) =>
      exportDataset(project, folder, { format: 'marytts', audio: { rateHz } })
    const later = contentsOf((await exportAt(48_000, temporaryFolder())).folder)
    const { folder } = await exportAt(44_100, temporaryFolder())
    const earlier = contentsOf(folder)

    for (const clips of [1, 6, 10]) {
      await killAmongWriting(
        ['export', project.folder, folder, '--format=marytts', '--rate=48000'],
        folder,
        clips
      )
      const left = contentsOf(folder)
      const isWhole = [earlier, later].some((whole) => isDeepStrictEqual(left, whole))
      expect(isWhole || incompleteName in left).toBe(true)
    }
    await exportAt(48_000, folder)
    expect(isDeepStrictEqual(contentsOf(folder), later)).toBe(true)
    expect(fs.readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([ledgerName])
  })

  it('is left alone by an export with no clip, which ends with status 1 and the usual fields', async () => {
    const { project } = await studioWithProject()
    addReadings(project, numbered(2))
    const first = await exportDataset(project, temporaryFolder(), { format: 'piper' })
    const before = contentsOf(first.folder)
    const args = ['export', project.folder, first.folder, '--format=piper', '--min-seconds=60', '--json']
    const { status, stdout, stderr } = bluethroat(args)
    expect([status, Object.keys(JSON.parse(stdout))]).toEqual([1, Object.keys(first)])
    expect(JSON.parse(stdout)).toMatchObject({ exported: 0, removed: 0 })
    expect(stderr).toMatch(/nothing to export.*too short, under the limit of 60 s: 2/)
    expect(contentsOf(first.folder)).toEqual(before)

    const unused = join(temporaryFolder(), 'unused')
    await exportDataset(project, unused, { format: 'piper', minSeconds: 60 })
    expect(fs.existsSync(unused)).toBe(false)
  })

  it('takes one export at a time, and none from another project', async () => {
    const [one, other] = [(await studioWithProject()).project, (await studioWithProject()).project]
    for (const project of [one, other]) addReadings(project, numbered(2))
    const folder = temporaryFolder()
    const stop = new AbortController()
    const slow = publishing({ folder, by: 'export' }, () => once(stop.signal, 'abort'))
    await expect(exportDataset(one, folder, { format: 'wav' })).rejects.toMatchObject({ code: 'folder-busy' })
    stop.abort()
    await slow

    await exportDataset(one, folder, { format: 'wav' })
    const before = contentsOf(folder)
    await expect(exportDataset(other, folder, { format: 'piper' })).rejects.toThrow(
      /export of another project/
    )
    expect(contentsOf(folder)).toEqual(before)
    for (const name of namesIn(folder)) fs.rmSync(join(folder, name))
    expect(await exportDataset(other, folder, { format: 'piper' })).toMatchObject({ exported: 2 })
  })

  it('of the first release is known by its hashes, and its project by its report', async () => {
    const { project } = await studioWithProject()
    const [, lost] = addReadings(project, numbered(2))
    fs.rmSync(takePath(project, lost))
    const writtenBy = (name: string) => {
      const files = {
        's0.wav': 'a',
        's1.wav': 'b',
        'gone.wav': 'c',
        'report.html': `<title>${name}: export report</title>`
      }
      const folder = folderWith(files)
      const lines = Object.keys(files).map((path) => ({
        path,
        sha1: sha1At(join(folder, path)),
        by: 'export'
      }))
      fs.writeFileSync(join(folder, ledgerName), lines.map((line) => `${JSON.stringify(line)}\n`).join(''))
      return folder
    }
    const { folder, removed } = await exportDataset(project, writtenBy(project.name), { format: 'wav' })
    expect([removed, namesIn(folder)]).toEqual([1, ['report.html', 's0.wav', 's1.wav']])
    await expect(exportDataset(project, writtenBy('Ben&#39;s'), { format: 'wav' })).rejects.toThrow(`"Ben's"`)
  })
})

describe('a take that was changed from outside', () => {
  it.each([{}, { skipWrong: true }])(
    'is never paired with its text, and its clip is kept: %j',
    async (options) => {
      const { project, call } = await studioWithProject()
      await call('labels.setSensitivity', { sensitivity: 'off' })
      const takes = addReadings(project, numbered(5))
      const { folder } = await exportDataset(project, temporaryFolder(), { format: 'ljspeech' })
      const before = contentsOf(folder)
      const [, replaced, cut, missing, trashed] = takes.map((take) => takePath(project, take))
      fs.writeFileSync(replaced, wavOf(scaledBy(recording(0.6), -3)))
      fs.truncateSync(cut, 20_000)
      for (const file of [missing, trashed]) fs.rmSync(file)
      await call('takes.trash', { takes: [takes[4].id], trashed: true })
      setFlag(project, takes[1].id, 'misread', { detail: 'other words' })

      const { skipped, cautions } = await exportDataset(project, folder, { format: 'piper', ...options })
      const failed = skipped.filter(({ kind }) => kind === 'failed').map(({ reason }) => reason)
      expect(failed).toEqual(
        [/has changed/, /cut short/, /is missing/].map((reason) => expect.stringMatching(reason))
      )
      expect(fs.readFileSync(join(folder, 'metadata.csv'), 'utf8')).toBe('s0|Please say s0.\n')
      expect(cautions.filter((text) => text.includes('last copy'))).toHaveLength(3)
      const kept = ['wavs/s1.wav', 'wavs/s2.wav', 'wavs/s3.wav']
      expect(namesIn(folder)).toEqual(['metadata.csv', 'report.html', 'wav/s0.wav', ...kept])
      expect(kept.every((name) => contentsOf(folder)[name] === before[name])).toBe(true)
    }
  )

  it('keeps its clip under another name when a retake needs that one', async () => {
    const { project } = await studioWithProject()
    const [first] = addReadings(project, numbered(1))
    const { folder } = await exportDataset(project, temporaryFolder(), { format: 'wav' })
    const clip = contentsOf(folder)['s0.wav']
    fs.rmSync(takePath(project, first))
    addReadings(project, numbered(1, recording(0.9)))
    await exportDataset(project, folder, { format: 'wav' })
    expect(contentsOf(folder)['s0.wav.bak']).toBe(clip)
  })
})
