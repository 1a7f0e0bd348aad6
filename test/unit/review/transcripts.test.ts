import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseTakeName, takeLetters } from '../../../src/main/review/import/take-names'
import { parseTranscripts } from '../../../src/main/review/import/transcripts'
import { parseJournal } from '../../../src/main/takes/journal'
import { fuzz } from '../../support/fuzz'

const parse = (list: string) => parseTranscripts(list, (key) => /^[abc]$/.test(key))
const [first, second] = ['"Well," she said, and left.', 'It was 1906.']
const csv = `"${first.replaceAll('"', '""')}"`
const lists = {
  tabs: `a\t${first}\n\nb\t${second}\n`,
  LJSpeech: `a|${first}|${first}\nb|${second}|It was nineteen oh six.`,
  Piper: `a|${csv}\nb|${second}`,
  'a heading': `sentence\tvotes\tpath\n${first}\t2\ta\n${second}\t0\tb`,
  commas: `file_name,text\na,${csv}\nb,${second}`,
  'commas without quotes': `a,${first}\nb,${second}`,
  'a title, and the text first': `My recordings\n\n${csv}\t"a"\n"${second}"\t"b"\n\t`,
  'a declared separator': `sep=;\nfile;text\na;${csv}\nb;${second}`,
  semicolons: `a;${csv}\nb;${second}`,
  'LJSpeech’s columns and semicolons': `a;${csv};${csv}\nb;${second};It was nineteen oh six.`,
  'Piper’s columns and commas': `a,ada,${csv}\nb,ada,${second}`,
  Festvox: `( a ${JSON.stringify(first)} )\n( b "${second}" )`,
  'JSON lines': `${JSON.stringify({ file_name: 'a', text: first })}\n${JSON.stringify({ audio_filepath: 'b', text: second })}`,
  spaces: `a ${first}\nb  ${second}`
}

test.each(Object.entries(lists))('a list with %s is read', (_, list) => {
  expect(parse(list)).toMatchObject({
    rows: [
      { key: 'a', text: first },
      { key: 'b', text: second }
    ],
    badLines: []
  })
})

test.each(['file,speaker,duration\na,Ada,2.5\nb,Bo,3', 'file\tduration\na\t2.5\nb\t3'])(
  'a duration is not taken for a missing text: %j',
  (list) => expect(parse(list).rows).toEqual([])
)

test('Piper’s speaker column is told from LJSpeech’s text', () => {
  expect(parse('a|ada|One two.\nb|bo|Three.').rows).toMatchObject([
    { speaker: 'ada', text: 'One two.' },
    { speaker: 'bo', text: 'Three.' }
  ])
  expect(parse('a|In 1906.|In nineteen oh six.').rows).toMatchObject([
    { speaker: undefined, text: 'In 1906.' }
  ])
})

test('a bar in a sentence stays there', () => {
  expect(parse('a|One.\nb|Either | or.\nc|Three.').rows[1].text).toBe('Either | or.')
})

test('an unclosed quote swallows nothing, and a line without text is named', () => {
  const { rows, badLines } = parse('a|"Open\nb|\nc|Shut"')
  expect(rows.map(({ text }) => text)).toEqual(['"Open', 'Shut"'])
  expect(badLines).toEqual([2])
})

test('Redstart’s letters keep their order past z', () => {
  const rank = (index: number) =>
    parseTakeName(`s1${takeLetters(index)}`, (name) => (name === 's1' ? name : undefined))!.rank
  fc.assert(fc.property(fc.nat(600), (index) => rank(index) < rank(index + 1)))
})

test('fuzz: lists of transcripts', async () => {
  for (const list of Object.values(lists)) await fuzz(list, (bytes) => parse(bytes.toString()), 30)
})

test('fuzz: damage to one line of the journal costs no other line', async () => {
  const session = { startedAt: 1, device: '' }
  const entry = {
    script: 's',
    prompt: 'p',
    text: 't',
    speaker: 'a',
    speakerId: 1,
    session,
    recordedAt: 1,
    synthetic: false,
    flags: []
  }
  const line = (file: string) => JSON.stringify({ ...entry, file })
  await fuzz(line('torn'), (bytes) => {
    const { entries } = parseJournal(`${line('before')}\n${bytes}\n${line('after')}`)
    expect([entries[0].file, entries.at(-1)!.file]).toEqual(['before', 'after'])
  })
})
