// Saves a small project in the present format, with what the commands print for it, in test/fixtures/projects.
// Run it once for each new format version, after `npm run build`: `npx tsx scripts/make-fixture-project.ts`.
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { resample } from '../src/main/audio/resample'
import { encodeWav } from '../src/main/audio/wav/write'
import { loadEspeak } from '../src/main/pronunciation/espeak'
import { projectMigrations } from '../src/main/project/schema/index'
import { Studio } from '../src/main/studio/studio'
import { bluethroatJson } from '../test/support/cli'
import { fixtureProjects, printedFor } from '../test/support/fixture-projects'
import { folderWith, removeTemporaryFolders, temporaryFile, temporaryFolder } from '../test/support/folders'

const texts = [
  'The ferry left early.',
  'Is the water warm?',
  'Bluethroats sing at dawn.',
  'Nobody wants this one.'
]
const rateHz = 8000

async function recordings(names: Record<string, string>): Promise<string> {
  const espeak = await loadEspeak('en-US')
  const files = Object.entries(names).map(([name, text], index) => {
    const speech = espeak.synthesize(text, { pitch: 40 + 5 * index })
    const spoken = resample(speech.samples, speech.rateHz, rateHz).map((sample) => sample / 2)
    const samples = new Float32Array(spoken.length + rateHz / 2)
    samples.set(spoken, rateHz / 4)
    return [name, encodeWav({ rateHz, channels: [samples] }, 16)]
  })
  return folderWith(Object.fromEntries(files))
}

/** The decisions that only the window offers. */
async function edit(folder: string): Promise<void> {
  const studio = new Studio({ hasWindow: false })
  const { call } = studio.connect()
  await call('project.open', { folder })
  const [first, , third] = await call('takes.list', {})
  await call('takes.chooseBest', { take: first.id, chosen: true })
  await call('takes.setNote', { take: first.id, note: 'Warmer than the second.' })
  await call('takes.setTrim', { take: third.id, trim: { startFrame: 1000, endFrame: third.frames - 1000 } })
  await studio.close()
}

async function main(): Promise<void> {
  const target = join(fixtureProjects, `format-${projectMigrations.length}`)
  if (existsSync(target)) throw new Error(`${target} exists, and a released fixture never changes.`)
  const project = join(temporaryFolder(), 'Fixture')
  const list = temporaryFile('prompts.txt', texts.map((text, index) => `p${index + 1}\t${text}\n`).join(''))
  bluethroatJson('init', project, '--language', 'en-US')
  bluethroatJson(
    'corpus',
    'add',
    project,
    temporaryFile('sentences.txt', [...texts, 'It cost 5 ¤ a head.'].join('\n'))
  )
  bluethroatJson('lexicon', 'import', project, temporaryFile('lexicon.txt', "ferry|' f i - ɹ i\n"))
  bluethroatJson('script', 'import', project, 'main', list)
  bluethroatJson('script', 'unwanted', project, 'main', 'p4')
  bluethroatJson(
    'takes',
    'import',
    project,
    await recordings({ 'p1a.wav': texts[0], 'p1.wav': texts[0], 'p2.wav': texts[1] })
  )
  bluethroatJson('takes', 'import', project, await recordings({ 'p3.wav': texts[2] }), '--speaker', 'second')
  bluethroatJson('takes', 'check', project)
  await edit(project)

  mkdirSync(target, { recursive: true })
  writeFileSync(join(target, 'printed.json'), `${JSON.stringify(printedFor(project), null, 2)}\n`)
  rmSync(join(project, 'backups'), { recursive: true })
  cpSync(project, join(target, 'project'), { recursive: true, filter: (path) => !path.endsWith('.lock') })
  removeTemporaryFolders()
}

void main()
