// `npm run bench` runs every benchmark; `npm run bench -- export script` runs those whose names start so.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { cpus } from 'node:os'
import { removeTemporaryFolders } from '../test/support/folders'
import { type Bench, formatFigure, isMissed } from './figures'

const alone = '--alone'

async function runOne(name: string): Promise<void> {
  const { run } = (await import(`./${name}.bench.ts`)) as { run: Bench }
  await run((figure) => {
    console.log(formatFigure(figure))
    if (isMissed(figure)) process.exitCode = 1
  }).finally(removeTemporaryFolders)
}

function runEach(wanted: string[]): void {
  const names = readdirSync(__dirname)
    .filter((file) => file.endsWith('.bench.ts'))
    .map((file) => file.replace('.bench.ts', ''))
  const chosen = names.filter((name) => wanted.length === 0 || wanted.some((start) => name.startsWith(start)))
  if (chosen.length === 0) throw new Error(`No benchmark has such a name. There are: ${names.join(', ')}.`)
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`)
  for (const name of chosen) {
    console.log(`\n${name}`)
    // In a process of its own, so that one benchmark's garbage is not collected on the next one's time.
    const { status } = spawnSync(process.execPath, [...process.execArgv, __filename, alone, name], {
      stdio: 'inherit'
    })
    if (status !== 0) process.exitCode = 1
  }
}

const words = process.argv.slice(2)
if (words[0] === alone) void runOne(words[1])
else runEach(words)
