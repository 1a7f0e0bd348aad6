import { readdirSync, readFileSync, rmSync, statSync, symlinkSync, truncateSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { listPrompts, listScripts } from '../../../src/main/script/store'
import { Studio } from '../../../src/main/studio/studio'
import { listSessions } from '../../../src/main/takes/sessions'
import { listTakes, takePath } from '../../../src/main/takes/store'
import { folderWith, temporaryFile, temporaryFolder } from '../../support/folders'
import { wavOf } from '../../support/signals'
import { studioWithProject, temporaryPlaces } from '../../support/studio'
import { clipped, recordingIn, utterance, utteranceWav } from '../../support/takes'
import { lacksLinks } from '../../support/needs'

async function setUp() {
  const { project, call } = await studioWithProject()
  return {
    project,
    call,
    importFrom: (folder: string, names = {}) => call('takes.import', { paths: [folder], ...names }),
    names: () => listTakes(project).map((take) => `${take.promptName}/${take.number}${take.best ? '*' : ''}`),
    bytes: () => listTakes(project).map((take) => readFileSync(takePath(project, take)))
  }
}

test('files named after prompts become checked takes, and the rest are refused by name', async () => {
  const { project, importFrom, names, bytes } = await setUp()
  recordingIn(project)
  const [one, again, two] = [utteranceWav(1), wavOf(clipped(utterance(2))), utteranceWav(3)]
  const folder = folderWith({
    'p1.wav': one,
    'p1 (2).wav': again,
    'day two/P2.WAV': two,
    'p3.wav': 'not audio',
    'other.wav': one,
    '._p1.wav': 'made by macOS',
    'notes.md': 'ignored'
  })
  const result = await importFrom(folder)
  expect(names()).toEqual(['p1/1*', 'p1/2', 'p2/1*'])
  expect(Buffer.concat(bytes()).equals(Buffer.concat([one, again, two]))).toBe(true)
  expect(result.flagged).toBe(1)
  expect(result.refused).toEqual([
    expect.stringMatching(/other\.wav" is not named after a prompt/),
    expect.stringContaining('p3.wav')
  ])

  expect(await importFrom(folder)).toMatchObject({ takes: [], duplicates: 3 })
  expect((await importFrom(folder, { speaker: 'Ada' })).takes).toHaveLength(3)
})

test('an id that two scripts have needs the script’s name', async () => {
  const { project, importFrom } = await setUp()
  recordingIn(project)
  await importFrom(folderWith({ 'p1.wav': utteranceWav(1), 'p1.txt': 'Another text.' }), { script: 'Extra' })
  const folder = folderWith({ 'p1.wav': utteranceWav(2) })
  expect((await importFrom(folder)).refused).toEqual([expect.stringContaining('more than one script')])
  await importFrom(folder, { script: 'Main' })
  expect(listTakes(project).map(({ text }) => text)).toEqual(['One.', 'Another text.'])
})

test('an LJSpeech folder brings its prompts, and its list says what belongs to it', async () => {
  const { project, importFrom } = await setUp()
  const folder = folderWith({
    'metadata.csv': Buffer.from(
      '\ufeffb|"Café, 2.|"Café, two.\r\na|=1+1 <b>|x\r\ngone|Lost.|Lost.\r\n',
      'utf16le'
    ),
    'wavs/a.wav': utteranceWav(1),
    'wavs/b.wav': utteranceWav(2),
    'wavs/dropped.wav': utteranceWav(3)
  })
  const result = await importFrom(folder)
  expect(listTakes(project)).toMatchObject([
    { promptName: 'b', text: '"Café, 2.' },
    { promptName: 'a', text: '=1+1 <b>' }
  ])
  expect(result).toMatchObject({
    layout: 'ljspeech',
    refused: [expect.stringMatching(/Line 3 .*"gone"/)],
    warnings: [expect.stringContaining('wavs/dropped.wav')]
  })
  await importFrom(folder, { speaker: 'Ada' })
  expect(listScripts(project)).toHaveLength(1)
})

test('audio that one list lacks gets its text from the others, unless one list is chosen', async () => {
  const files = {
    'metadata.csv': 'a|First.|First.',
    'transcripts.tsv':
      'wavs/a.wav\tOther.\ncopy/a.wav\tFirst.\nwavs/b.wav\tThe\u00a0sec\u00adond.\nwavs/gone.wav\tLost.',
    'manifest.jsonl': '{"audio_filepath": "wavs/c.wav", "text": "Third."}',
    ...Object.fromEntries(
      ['wavs/a', 'wavs/b', 'wavs/c', 'copy/a'].map((name, seed) => [`${name}.wav`, utteranceWav(seed)])
    )
  }
  const { project, importFrom } = await setUp()
  expect((await importFrom(join(folderWith(files), 'metadata.csv'))).takes).toHaveLength(1)
  expect(await importFrom(folderWith(files))).toMatchObject({
    refused: [],
    warnings: [/transcripts\.tsv.*b\.wav/, /manifest\.jsonl.*c\.wav/, /Left out 1 .*copy\/a\.wav/].map(
      (pattern) => expect.stringMatching(pattern)
    )
  })
  expect(listTakes(project).map(({ text }) => text)).toEqual(['First.', 'The second.', 'Third.'])
})

test('files of one name are takes of one prompt only if their texts agree', async () => {
  const { importFrom, names } = await setUp()
  const audio = Object.fromEntries(
    ['x/1', 'y/1', 'z/1'].map((name, seed) => [`${name}.wav`, utteranceWav(seed)])
  )
  await importFrom(
    folderWith({ ...audio, 'transcripts.tsv': 'x/1.wav\tSame.\ny/1.wav\tSame.\nz/1.wav\tOther.' })
  )
  expect(names()).toEqual(['1/1', '1/2*', 'z_1/1*'])
})

test.skipIf(lacksLinks())('neither a list nor a link leads outside the folder', async () => {
  const { importFrom, names } = await setUp()
  const outside = temporaryFile('outside.wav', utteranceWav(1))
  const list = `wavs/link|A.\n../../${outside}|B.\n${outside}|C.\nown|D.`
  const folder = folderWith({ 'metadata.csv': list, 'wavs/own.wav': utteranceWav(2) })
  symlinkSync(outside, join(folder, 'wavs/link.wav'))
  const { refused } = await importFrom(folder)
  expect(names()).toEqual(['own/1*'])
  expect(refused[0]).toContain('leads outside the folder')
  expect(refused).toHaveLength(4)
})

test('what cannot be imported at all leaves the project as it was', async () => {
  const { project, call, importFrom } = await setUp()
  const speaker = { speaker: 'Ada' }
  await expect(importFrom(join(temporaryFolder(), 'absent'), speaker)).rejects.toThrow('does not exist')
  await expect(importFrom(folderWith({ 'a.md': 'text' }), speaker)).rejects.toThrow('holds no audio')
  await expect(importFrom(folderWith({ 'a.wav': utteranceWav() }), speaker)).rejects.toThrow('no prompts')
  await expect(importFrom(folderWith({ 'metadata.csv': 'a|One.' }), speaker)).rejects.toThrow(
    'names no audio file'
  )
  expect(await call('speakers.list')).toHaveLength(1)
  expect(listScripts(project)).toEqual([])
})

test('a recording past the limit is refused, and a truncated one is kept with a warning', async () => {
  const { project, importFrom, names } = await setUp()
  recordingIn(project)
  const folder = folderWith({
    'p1.wav': wavOf(new Float32Array(601_000), 1000),
    'p2.wav': utteranceWav().subarray(0, -999)
  })
  expect(await importFrom(folder)).toMatchObject({
    refused: [expect.stringContaining('10 min at most')],
    warnings: [expect.stringContaining('truncated')]
  })
  expect(names()).toEqual(['p2/1*'])
})

test('a Redstart folder imports whole, and is written back as it was', async () => {
  const { project, call, importFrom, names } = await setUp()
  const day = 86_400_000
  const takes = { s1a: 1 * day, s1b: 1 * day + 60_000, s1: 2 * day, s10: 2 * day + 5000, s2a: 2 * day + 9000 }
  const files = {
    'text/s1.txt': 'First.\n',
    'text/s10.txt': 'Tenth.\n',
    'text/s2.txt': 'Not recorded.\n',
    'text/s2a.txt': 'A prompt of its own.\n',
    'transcription/s1.tr': "'f3:st\n",
    'prompt_wav/p_s1.wav': utteranceWav(9),
    ...Object.fromEntries(Object.keys(takes).map((name, seed) => [`wav/${name}.wav`, utteranceWav(seed)]))
  }
  const config = {
    'config/recsessionmgr.config': Buffer.from(
      '\ufeffpauseBetweenRec=90\nredAlertMode=true\nbufferAdded="x"\n',
      'utf16le'
    ),
    'config/test.wav': utteranceWav(8)
  }
  const folder = folderWith({ ...files, ...config })
  for (const [name, time] of Object.entries(takes))
    utimesSync(join(folder, `wav/${name}.wav`), 0, time / 1000)

  expect(await importFrom(folder)).toMatchObject({ layout: 'redstart', addedPrompts: 4, refused: [] })
  expect(names()).toEqual(['s1/1', 's1/2', 's1/3*', 's10/1*', 's2a/1*'])
  expect(listTakes(project).map(({ recordedAt }) => recordedAt)).toEqual(Object.values(takes))
  expect(listSessions(project).map(({ startedAt }) => startedAt)).toEqual([day, 2 * day])
  expect(listPrompts(project)[0].transcription).toBe("'f3:st")
  expect((await call('view.read'))['record.settings']).toMatchObject({ timePerLetterMs: 90, redAlert: true })

  const out = folderWith({ '.DS_Store': '' })
  const request = { folder: out, speaker: listTakes(project)[0].speaker }
  await call('takes.writeRedstart', request)
  for (const [name, content] of Object.entries(files))
    expect(readFileSync(join(out, name)).equals(Buffer.from(content)), name).toBe(true)
  expect(readdirSync(join(out, 'wav'))).toHaveLength(5)
  for (const [name, time] of Object.entries(takes))
    expect(statSync(join(out, `wav/${name}.wav`)).mtimeMs).toBeCloseTo(time, 0)
  expect(readFileSync(join(out, 'config/recsessionmgr.config'), 'utf8')).toContain('timePerChar=90')
  await expect(call('takes.writeRedstart', request)).rejects.toThrow('not empty')
})

test('the best take gets the plain name in a Redstart folder, and no take gets another prompt’s', async () => {
  const { project, call, importFrom } = await setUp()
  await importFrom(
    folderWith({
      'text/s.txt': 'One.',
      'text/sa.txt': 'Two.',
      'wav/sb.wav': utteranceWav(1),
      'wav/s.wav': utteranceWav(2)
    })
  )
  const [older] = listTakes(project)
  await call('takes.chooseBest', { take: older.id })
  const folder = join(temporaryFolder(), 'voice')
  await call('takes.writeRedstart', { folder, speaker: older.speaker })
  expect(readdirSync(join(folder, 'wav'))).toEqual(['s.wav', 'sb.wav'])
  expect(readFileSync(join(folder, 'wav/s.wav')).equals(utteranceWav(1))).toBe(true)
})

test('an id that stands for another sentence brings a prompt of its own, and replaces nothing', async () => {
  const { project, call, importFrom, names } = await setUp()
  const folderOf = (texts: Record<string, string>, seed: number) =>
    folderWith({
      'metadata.csv': Object.entries(texts)
        .map((row) => row.join('|'))
        .join('\n'),
      ...Object.fromEntries(
        Object.keys(texts).map((name, at) => [`wavs/${name}.wav`, utteranceWav(seed + at)])
      )
    })
  await importFrom(folderOf({ a: 'One.', b: 'Two.', c: 'Three.' }, 0), { script: 'Main' })
  await call('script.setText', { prompt: listPrompts(project)[1].id, text: 'Too.' })

  const mixed = folderOf({ a: 'one', b: 'Two.', c: 'Something else.' }, 10)
  expect(await importFrom(mixed)).toMatchObject({
    script: 'Main',
    addedPrompts: 1,
    warnings: [expect.stringContaining('c as c_alt')]
  })
  const other = folderOf({ c: 'A third thing.' }, 20)
  await importFrom(other, { script: 'Main' })
  expect(names()).toEqual(['a/1', 'a/2*', 'b/1', 'b/2*', 'c/1*', 'c_alt/1*', 'c_alt2/1*'])
  for (const folder of [mixed, other])
    expect(await importFrom(folder)).toMatchObject({ takes: [], addedPrompts: 0, warnings: [] })
})

test('takes rank by the times of their files, but those of one import by their names', async () => {
  const { project, call, importFrom, names } = await setUp()
  const { prompts, speaker } = recordingIn(project)
  const importAt = (times: Record<string, number>) => {
    const folder = folderWith(
      Object.fromEntries(
        Object.entries(times).map(([name, time]) => [`${name}.wav`, utteranceWav(time + name.length)])
      )
    )
    for (const [name, time] of Object.entries(times)) utimesSync(join(folder, `${name}.wav`), time, time)
    return importFrom(folder)
  }
  await importAt({ p1a: 3000, p1: 2000 })
  await call('takes.queueRetakes', { retakes: [{ prompt: prompts[0].id, speaker: speaker.id }] })
  await importAt({ p1: 2500 })
  expect([names(), (await call('takes.counts')).retakes]).toEqual([['p1/1', 'p1/2*', 'p1/3'], 1])
  await importAt({ p1: 3000 })
  expect([names().at(-1), (await call('takes.counts')).retakes]).toEqual(['p1/4*', 0])
})

test('importing again leaves the trash alone, and puts back audio that is missing or cut short', async () => {
  const { project, call, importFrom, names, bytes } = await setUp()
  recordingIn(project)
  const folder = folderWith(Object.fromEntries([1, 2, 3].map((seed) => [`p${seed}.wav`, utteranceWav(seed)])))
  await importFrom(folder)
  const [trashed, missing, cut] = listTakes(project)
  await call('takes.trash', { takes: [trashed.id] })
  rmSync(takePath(project, missing))
  truncateSync(takePath(project, cut), 1000)
  expect(await importFrom(folder)).toMatchObject({ takes: [], duplicates: 1, trashed: 1, restored: 2 })
  expect(names()).toEqual(['p2/1*', 'p3/1*'])
  expect(Buffer.concat(bytes()).equals(Buffer.concat([utteranceWav(2), utteranceWav(3)]))).toBe(true)
})

test('two imports at once store each file once, also where two files hold the same audio', async () => {
  const { project, importFrom } = await setUp()
  const seeds = { a: 1, aa: 1, b: 2, c: 3 }
  const folder = folderWith({
    ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`text/${name}.txt`, `Say ${name}.`])),
    ...Object.fromEntries(
      Object.entries(seeds).map(([name, seed]) => [`wav/${name}.wav`, utteranceWav(seed)])
    )
  })
  const other = new Studio({ hasWindow: false, places: temporaryPlaces() })
  onTestFinished(() => other.close())
  await other.workspace.open(project.folder)
  await Promise.all([
    importFrom(folder),
    importFrom(folder),
    other.connect().call('takes.import', { paths: [folder] })
  ])
  expect(listTakes(project).map(({ promptName }) => promptName)).toEqual(['a', 'a', 'b', 'c'])
  expect(listScripts(project)).toHaveLength(1)
})
