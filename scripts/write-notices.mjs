// Gathers the licences of every package that ships, bundled or not, into out/THIRD-PARTY-NOTICES.txt.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { compiledIn } from '../build/licences/compiled-in.mjs'
import { runtimePackages } from './runtime-packages.mjs'

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'))

const licenceText = (name) => readFileSync(join('build/licences', name), 'utf8').trim()

const bundled = ['out/main/licenses.json', 'out/renderer/licenses.json'].flatMap((file) => {
  const entries = readJson(file)
  rmSync(file)
  return entries
})

const installed = runtimePackages().map((folder) => {
  const { name, version, license, author } = readJson(join(folder, 'package.json'))
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name)
  )
  const text = files.map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim()).join('\n\n')
  const holder = author?.name ?? author ?? `the authors of ${name}`
  const usual = license === 'MIT' ? `Copyright (c) ${holder}\n\n${licenceText('MIT.txt')}` : ''
  const parts = compiledIn.filter(({ within }) => within.includes(name))
  const more = parts.map((part) => `; with ${part.name}, ${part.licence}`).join('')
  return { name, version, identifier: license + more, text: text || usual }
})

const compiled = compiledIn.map(({ name, within, licence, copyright, source, text }) => {
  const gone = within.find((host) => !installed.some((shipped) => shipped.name === host))
  if (gone) throw new Error(`${gone} no longer ships. Bring build/licences/compiled-in.mjs up to date.`)
  const heading = `${name} (${licence}), compiled into ${within.join(', ')}\nSource: ${source}`
  return [heading, copyright && `Copyright (c) ${copyright}`, text && licenceText(text)]
    .filter(Boolean)
    .join('\n\n')
})

const notices = [...bundled, ...installed].map(
  ({ name, version, identifier = 'see below', text }) =>
    `${name} ${version} (${identifier})\n\n${text || 'The package carries no licence text. Its terms are those named above.'}`
)
const acousticModel = readFileSync('resources/aligner/NOTICE.txt', 'utf8').trim()
const introduction =
  'Bluethroat is under the GNU General Public License, version 3 or later. It includes the libraries and packages below.\n' +
  "A desktop build also has Electron's and Chromium's licences, beside its executable."
writeFileSync(
  'out/THIRD-PARTY-NOTICES.txt',
  `${[introduction, acousticModel, ...compiled, ...[...new Set(notices)].sort()].join(`\n\n${'='.repeat(80)}\n`)}\n`
)
