// `npm run bench` runs every benchmark; `npm run bench -- export script` runs those whose names start so.
import { readdirSync } from 'node:fs'
import { cpus } from 'node:os'
import { removeTemporaryFolders } from '../test/support/folders'
import { type Bench, formatFigure, isMissed } from './figures'

async function main(wanted: string[]): Promise<void> {
  const names = readdirSync(__dirname)
    .filter((file) => file.endsWith('.bench.ts'))
    .map((file) => file.replace('.bench.ts', ''))
  const chosen = names.filter((name) => wanted.length === 0 || wanted.some((start) => name.startsWith(start)))
  if (chosen.length === 0) throw new Error(`No benchmark has such a name. There are: ${names.join(', ')}.`)
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`)
  for (const name of chosen) {
    console.log(`\n${name}`)
    try {
      const { run } = (await import(`./${name}.bench.ts`)) as { run: Bench }
      await run((figure) => {
        console.log(formatFigure(figure))
        if (isMissed(figure)) process.exitCode = 1
      })
    } catch (error) {
      console.error(error)
      process.exitCode = 1
    }
    removeTemporaryFolders()
  }
}

void main(process.argv.slice(2))
