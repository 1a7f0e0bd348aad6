// Makes dist/bluethroat_<version>_<architecture>.deb from the unpacked Linux app. It needs only dpkg-deb.
import { execFileSync } from 'node:child_process'
import * as fs from 'node:fs'
import { dirname, join } from 'node:path'

const { name, productName, version, description, author } = JSON.parse(
  fs.readFileSync('package.json', 'utf8')
)
const architecture = process.arch === 'x64' ? 'amd64' : process.arch
const unpacked = `dist/linux${process.arch === 'x64' ? '' : `-${process.arch}`}-unpacked`
const root = 'dist/deb'
const home = `/opt/${productName}`

function put(path, content) {
  fs.mkdirSync(dirname(join(root, path)), { recursive: true })
  fs.writeFileSync(join(root, path), content)
}

const fields = (separator, values) =>
  Object.entries(values)
    .map(([key, value]) => `${key}${separator}${value}\n`)
    .join('')

fs.rmSync(root, { recursive: true, force: true })
fs.cpSync(unpacked, join(root, home), { recursive: true, verbatimSymlinks: true })
put(`usr/share/icons/hicolor/scalable/apps/${name}.svg`, fs.readFileSync('resources/icon.svg'))
put(`usr/share/doc/${name}/copyright`, fs.readFileSync('out/THIRD-PARTY-NOTICES.txt'))
put(
  `usr/share/applications/${name}.desktop`,
  `[Desktop Entry]\n${fields('=', {
    Type: 'Application',
    Name: productName,
    Comment: description,
    Exec: `${home}/${name} %f`,
    Icon: name,
    Categories: 'AudioVideo;Audio;Recorder;',
    StartupWMClass: productName
  })}`
)

const kibibytes = fs
  .readdirSync(root, { recursive: true })
  .reduce((sum, path) => sum + Math.ceil(fs.lstatSync(join(root, path)).size / 1024), 0)
put(
  'DEBIAN/control',
  fields(': ', {
    Package: name,
    Version: version.replace('-', '~'),
    Architecture: architecture,
    Maintainer: author,
    Section: 'sound',
    Priority: 'optional',
    'Installed-Size': kibibytes,
    Depends: 'libgtk-3-0t64 | libgtk-3-0, libasound2t64 | libasound2, libnss3, libgbm1, xdg-utils',
    Recommends: 'libpulse0',
    Description: `${description}\n Selects a script, records it, checks each take and exports a training set.`
  })
)

// The modes must not depend on the builder's umask.
execFileSync('chmod', ['-R', 'u+rwX,go+rX,go-w', root])
// Where user namespaces are forbidden, as on Ubuntu 24.04, Chromium's sandbox needs this helper to be setuid root.
fs.chmodSync(join(root, home, 'chrome-sandbox'), 0o4755)
const file = `dist/${name}_${version}_${architecture}.deb`
execFileSync('dpkg-deb', ['--root-owner-group', '--build', root, file], { stdio: 'inherit' })
fs.rmSync(root, { recursive: true })
