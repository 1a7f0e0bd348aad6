// Gathers the licences of every package that ships, bundled or not, into out/THIRD-PARTY-NOTICES.txt.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { runtimePackages } from './runtime-packages.mjs'

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'))

const bundled = ['out/main/licenses.json', 'out/renderer/licenses.json'].flatMap((file) => {
  const entries = readJson(file)
  rmSync(file)
  return entries
})

const installed = runtimePackages().map((folder) => {
  const { name, version, license } = readJson(join(folder, 'package.json'))
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name)
  )
  const text = files.map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim()).join('\n\n')
  return { name, version, identifier: license, text }
})

const notices = [...bundled, ...installed].map(
  ({ name, version, identifier = 'see below', text }) =>
    `${name} ${version} (${identifier})\n\n${text || 'The package carries no licence text. Its terms are those named above.'}`
)
const introduction =
  'Bluethroat is under the GNU General Public License, version 3 or later. It includes the packages below.\n' +
  "A desktop build also has Electron's and Chromium's licences, beside its executable."
writeFileSync(
  'out/THIRD-PARTY-NOTICES.txt',
  `${[introduction, ...[...new Set(notices)].sort()].join(`\n\n${'='.repeat(80)}\n`)}\n`
)
