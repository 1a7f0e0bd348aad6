import { existsSync, readFileSync } from 'node:fs'

/** What `package.json` names only to start the app with. A desktop build is its own runtime. */
export const launchers = ['electron', 'node']

const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'))

/** Where Node finds `name` when the package in the folder `from` asks for it. */
function locate(name, from) {
  const path = `${from && `${from}/`}node_modules/${name}`
  if (path in packages) return path
  return from ? locate(name, from.replace(/\/?node_modules\/(@[^/]+\/)?[^/]+$/, '')) : undefined
}

/** The installed folders of the packages that the built code loads at run time, and of all that those load. */
export function runtimePackages({ withLaunchers = false } = {}) {
  const found = new Set([''])
  for (const from of found) {
    const { dependencies, optionalDependencies } = packages[from]
    for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
      const path = from === '' && !withLaunchers && launchers.includes(name) ? undefined : locate(name, from)
      if (path && existsSync(path)) found.add(path)
    }
  }
  return [...found].slice(1)
}
