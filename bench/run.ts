// `npm run bench` runs every benchmark; `npm run bench -- export script` runs those whose names start so.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { cpus } from 'node:os'
import { removeTemporaryFolders } from '../test/support/folders'
import { lacks, missingNeeds, shared } from '../test/support/needs'
import { type Bench, type Figure, formatFigure, isMissed } from './figures'

const alone = '--alone'

/** By exit status. A crash has status 1 too. */
const endings = ['met its limits', 'FAILED', 'ran only in part', 'DID NOT RUN']

async function runOne(name: string): Promise<void> {
  const figures: Figure[] = []
  try {
    const { run } = (await import(`./${name}.bench.ts`)) as { run: Bench }
    await run((figure) => {
      console.log(formatFigure(figure))
      figures.push(figure)
    })
  } catch (error) {
    if (!(String(error).includes(shared()) && lacks('shared'))) throw error
  } finally {
    removeTemporaryFolders()
  }
  if (figures.some(isMissed)) process.exitCode = 1
  else if (figures.length === 0) process.exitCode = 3
  else if (missingNeeds.size > 0) process.exitCode = 2
}

function runEach(wanted: string[]): void {
  const names = readdirSync(__dirname)
    .filter((file) => file.endsWith('.bench.ts'))
    .map((file) => file.replace('.bench.ts', ''))
  const chosen = names.filter((name) => wanted.length === 0 || wanted.some((start) => name.startsWith(start)))
  if (chosen.length === 0) throw new Error(`No benchmark has such a name. There are: ${names.join(', ')}.`)
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`)
  const statuses = chosen.map((name) => {
    console.log(`\n${name}`)
    // In a process of its own, so that one benchmark's garbage is not collected on the next one's time.
    const { status } = spawnSync(process.execPath, [...process.execArgv, __filename, alone, name], {
      stdio: 'inherit'
    })
    return status !== null && status in endings ? status : 1
  })
  console.log()
  chosen.forEach((name, index) => console.log(`${name} ${endings[statuses[index]]}`))
  process.exitCode = statuses.includes(1) ? 1 : statuses.some((status) => status > 0) ? 2 : 0
}

const words = process.argv.slice(2)
if (words[0] === alone) void runOne(words[1])
else runEach(words)
