import { randomUUID } from 'node:crypto'
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync
} from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { readAudio } from '../../../src/main/audio/read'
import { readWavHeader } from '../../../src/main/audio/wav/header'
import { encodeWav } from '../../../src/main/audio/wav/write'
import { listBackups, makeBackup, restoreBackup } from '../../../src/main/project/backups'
import { addPrompts, createScript, listScripts } from '../../../src/main/script/store'
import { recoverTakes } from '../../../src/main/record/recover'
import { listSessions } from '../../../src/main/takes/sessions'
import { findOrAddSpeaker } from '../../../src/main/takes/speakers'
import { listTakes, takePath } from '../../../src/main/takes/store'
import { perform, roomNoise, syllables } from '../../support/booth'
import { temporaryFolder } from '../../support/folders'
import { fuzz } from '../../support/fuzz'
import { studioWithProject } from '../../support/studio'
import { lacksLinks } from '../../support/needs'

const rateHz = 16_000
const onGrid = (samples: Float32Array, bits = 16) =>
  samples.map((sample) => Math.round(sample * 2 ** (bits - 1)) / 2 ** (bits - 1) + 0)
const voice = onGrid(perform(rateHz, [0.4, syllables(1, rateHz), 0.4], roomNoise(rateHz, -65)).samples)
const other = onGrid(roomNoise(voice.length, -30, 2))
const nothing = new Float32Array(voice.length)

async function booth() {
  const { studio, project, call } = await studioWithProject()
  const script = createScript(project, 'Script').id
  const prompts = addPrompts(project, script, [{ text: 'One sentence to read.' }, { text: 'And another.' }])
  const begin = async (channels: Float32Array[], options = {}, caller = call) => {
    const id = randomUUID()
    const format = { rateHz, channels: channels.length }
    await Promise.all([
      caller('capture.begin', { id, prompt: prompts[0].id, speaker: 1, device: 'Test', format, ...options }),
      caller('capture.append', { id, channels: channels.map((samples) => samples.slice(0, 1000)) }),
      caller('capture.append', { id, channels: channels.map((samples) => samples.slice(1000)) })
    ])
    return id
  }
  const record = async (channels: Float32Array[], options = {}) => {
    const take = (await call('capture.finish', { id: await begin(channels, options) })).take!
    const path = takePath(project, take)
    return { take, bits: readWavHeader(path).bits, channels: (await readAudio(path)).channels }
  }
  /** Leaves the files of an open take as a crash would, and gives their paths. */
  const crash = async () => {
    const id = await begin([voice])
    const [folder, copy] = [project.path('capturing'), temporaryFolder()]
    for (const ending of ['json', 'wav'])
      cpSync(join(folder, `${id}.${ending}`), join(copy, `${id}.${ending}`))
    await call('capture.discard', { id })
    const restore = () => cpSync(copy, folder, { recursive: true })
    restore()
    return { slate: join(folder, `${id}.json`), raw: join(folder, `${id}.wav`), restore }
  }
  return { studio, project, call, script, prompts, begin, record, crash }
}

describe('the stored format', () => {
  test('drops a channel only if it is dead or the same as the other', async () => {
    const { record } = await booth()
    expect((await record([voice, voice])).channels).toEqual([voice])
    expect((await record([nothing, voice])).channels).toEqual([voice])
    expect((await record([voice, other])).channels).toEqual([voice, other])
  })

  test('follows the choice of channel and depth', async () => {
    const { record } = await booth()
    expect((await record([voice, other], { channel: 'right' })).channels).toEqual([other])
    expect((await record([voice, voice], { channel: 'both' })).channels).toHaveLength(2)
    const mixed = await record([voice, other], { channel: 'mix', depth: 24 })
    expect(mixed).toMatchObject({
      bits: 24,
      channels: [voice.map((sample, frame) => (sample + other[frame]) / 2)]
    })
  })

  test('gives back the very values of a 16-bit converter, as Chromium scales them', async () => {
    const { record } = await booth()
    const values = Float32Array.from({ length: 65_536 }, (_, index) => (index - 32_768) / 32_768)
    const scaled = values.map((sample) => (sample > 0 ? sample * 32_768 * Math.fround(1 / 32_767) : sample))
    expect(await record([scaled])).toMatchObject({ bits: 16, channels: [values] })
  })

  test('is chosen anew when the end of a take shows more than its start', async () => {
    const { project, call, begin } = await booth()
    const id = await begin([voice, nothing])
    await call('capture.forecast', { id })
    expect(readWavHeader(project.path(`capturing/${id}.partial`))).toMatchObject({
      bits: 16,
      channelCount: 1
    })
    const finer = onGrid(roomNoise(voice.length, -30, 3), 24)
    await call('capture.append', { id, channels: [voice, finer] })
    const { take } = await call('capture.finish', { id })
    expect((await readAudio(takePath(project, take!))).channels).toEqual([
      Float32Array.of(...voice, ...voice),
      Float32Array.of(...nothing, ...finer)
    ])
  })

  test('holds any input exactly, at the least depth that can', async () => {
    const { record } = await booth()
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(16, 24, 32),
        fc.integer({ min: 1001, max: 140_000 }),
        async (bits, frames) => {
          const noise = roomNoise(frames, -20, frames)
          const samples = bits === 32 ? noise : onGrid(noise, bits)
          const stored = await record([samples])
          expect(stored.bits).toBe(bits)
          expect(Buffer.from(stored.channels[0].slice().buffer).equals(Buffer.from(samples.buffer))).toBe(
            true
          )
        }
      ),
      { numRuns: 9 }
    )
  })
})

describe('a take', () => {
  test('is a playable file while it is spoken', async () => {
    const { project, begin } = await booth()
    const id = await begin([voice])
    expect(await readAudio(project.path(`capturing/${id}.wav`))).toMatchObject({
      channels: [voice],
      warnings: []
    })
  })

  test('comes back checked, and shares its session until the device changes', async () => {
    const { project, record } = await booth()
    const takes = [
      await record([voice]),
      await record([nothing]),
      await record([voice], { device: 'Other' })
    ].map(({ take }) => take)
    expect(takes.map(({ number, flags }) => [number, flags.includes('silent')])).toEqual([
      [1, false],
      [2, true],
      [3, false]
    ])
    expect(takes.map(({ session }) => session)).toEqual([1, 1, 2])
    expect(listSessions(project).map(({ device }) => device)).toEqual(['Test', 'Other'])
  })

  test('is forecast before its last silence, and is whole and on the disk when called saved', async () => {
    const { project, call, begin } = await booth()
    const clipped = voice.map((sample) => Math.max(-1, Math.min(32_767 / 32_768, sample * 32)))
    const id = await begin([clipped])
    const forecast = await call('capture.forecast', { id })
    await call('capture.append', { id, channels: [clipped.slice(0, rateHz / 5)] })
    const finishing = call('capture.finish', { id })
    const saved = await call('capture.saved', { id })
    expect(readWavHeader(takePath(project, saved!)).frames).toBe(voice.length + rateHz / 5)
    expect(forecast?.flags).toContain('clipped')
    expect((await finishing).take).toMatchObject({ id: saved!.id, flags: forecast?.flags })
  })

  test('that is abandoned goes to the trash', async () => {
    const { project, call, begin } = await booth()
    const { take } = await call('capture.finish', { id: await begin([voice]), abandoned: true })
    expect(listTakes(project)).toEqual([])
    expect(existsSync(takePath(project, take!))).toBe(true)
  })

  test('is kept when its window dies, and Record is told why', async () => {
    const { studio, project, call, script, begin } = await booth()
    const window = studio.connect()
    await begin([voice], {}, window.call)
    window.close()
    await vi.waitFor(() => expect(listTakes(project)[0]?.measures).toBeTruthy(), 20_000)
    expect(listTakes(project)).toMatchObject([{ frames: voice.length, flags: ['recovered'] }])
    expect((await call('booth.progress', { script, speaker: 1 })).interruption?.message).toMatch(
      /window closed/
    )
  })

  test('is kept when the project closes', async () => {
    const { studio, project, call, begin } = await booth()
    await begin([voice])
    await studio.workspace.closeProject()
    expect(readdirSync(project.path('capturing'))).toEqual([])
    await studio.workspace.open(project.folder)
    expect(await call('takes.list')).toMatchObject([{ frames: voice.length, flags: ['recovered'] }])
  })

  test('counts in the progress, and leaves the retake queue', async () => {
    const { project, call, script, prompts, record } = await booth()
    const progress = async () => (await call('booth.progress', { script, speaker: 1 })).prompts
    await record([nothing])
    expect(await progress()).toEqual([[prompts[0].id, 1, 'unrecorded', false]])
    await call('takes.queueRetakes', { retakes: [{ prompt: prompts[0].id, speaker: 1 }] })
    expect(await progress()).toEqual([[prompts[0].id, 1, 'retake', false]])
    await record([voice])
    expect(await progress()).toEqual([[prompts[0].id, 2, 'good', true]])
    expect(await call('booth.count')).toEqual({ recorded: 1, total: 2 })
    const speaker = findOrAddSpeaker(project, 'Second').id
    expect(await call('booth.count', { speaker })).toEqual({ recorded: 0, total: 2 })
  })
})

test('a prompt that came with a recording is spoken from it', async () => {
  const { project, call, script } = await booth()
  writeFileSync(project.path('spoken.wav'), encodeWav({ rateHz, channels: [voice] }))
  const [{ id }] = addPrompts(project, script, [{ text: 'Say this.', spokenFile: 'spoken.wav' }])
  expect(await call('booth.spokenPrompt', { prompt: id })).toEqual({ rateHz, channels: [voice] })
})

describe('recovery', () => {
  test('survives the database being put back to a backup', async () => {
    const { studio, project, call, record, crash } = await booth()
    makeBackup(project.folder, project.db)
    const [backup] = listBackups(project.folder)
    await record([voice])
    await crash()
    await studio.workspace.closeProject()
    restoreBackup(project.folder, backup)
    await studio.workspace.open(project.folder)
    await call('check.takes')
    const takes = await call('takes.list')
    expect(takes.map(({ frames }) => frames)).toEqual([voice.length, voice.length])
    expect(takes.filter(({ flags }) => flags.includes('recovered'))).not.toEqual([])
  })

  test('keeps every whole frame of a torn file, once', async () => {
    const { project, crash } = await booth()
    const { raw, restore } = await crash()
    truncateSync(raw, 44 + 4 * 20_000 + 3)
    expect((await recoverTakes(project)).takes).toHaveLength(1)
    restore()
    expect(await recoverTakes(project)).toEqual({ takes: [], problems: [] })
    const [take, ...others] = listTakes(project)
    expect([take.flags.includes('recovered'), others]).toEqual([true, []])
    expect((await readAudio(takePath(project, take))).channels).toEqual([voice.slice(0, 20_000)])
  })

  test('finds a place for a take whose prompt has gone', async () => {
    const { project, crash } = await booth()
    await crash()
    project.db.exec('DELETE FROM prompts')
    await recoverTakes(project)
    expect(listTakes(project)).toMatchObject([{ text: 'One sentence to read.' }])
    expect(listScripts(project).map(({ name }) => name)).toContain('Recovered takes')
  })

  test('leaves audio with an unreadable slate where it is, and says so', async () => {
    const { project, crash } = await booth()
    const { slate, raw } = await crash()
    writeFileSync(slate, '{"prompt":')
    expect((await recoverTakes(project)).problems).toEqual([expect.stringContaining(raw)])
    expect(existsSync(raw)).toBe(true)
  })

  test.skipIf(lacksLinks())('neither writes nor reads outside the project', async () => {
    const { project, crash } = await booth()
    const { slate, raw, restore } = await crash()
    writeFileSync(
      slate,
      JSON.stringify({ ...JSON.parse(readFileSync(slate, 'utf8')), file: '../outside.wav' })
    )
    expect((await recoverTakes(project)).problems).toHaveLength(1)
    expect(existsSync(join(project.folder, '../outside.wav'))).toBe(false)

    restore()
    const foreign = join(temporaryFolder(), 'foreign.wav')
    cpSync(raw, foreign)
    rmSync(raw)
    symlinkSync(foreign, raw)
    await recoverTakes(project)
    expect([listTakes(project), existsSync(foreign)]).toEqual([[], true])
  })

  test('fuzz: a damaged slate never costs the audio', async () => {
    const { project, crash } = await booth()
    const { slate, raw, restore } = await crash()
    await fuzz(
      readFileSync(slate),
      async (bytes) => {
        rmSync(project.path('capturing'), { recursive: true })
        mkdirSync(project.path('capturing'))
        restore()
        writeFileSync(slate, bytes)
        const { problems } = await recoverTakes(project)
        expect(problems.join()).not.toContain('fault of its own')
        expect(existsSync(raw)).toBe(problems.length > 0)
      },
      60
    )
  })
})
