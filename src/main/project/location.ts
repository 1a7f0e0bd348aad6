import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { isInside, realPath } from '../runtime/files'

/** What a sync client calls its folder, and the files that it keeps there under any name. */
const syncClients = [
  { name: 'OneDrive', folder: /^OneDrive( - .+|-.+)?$/i, marks: ['.849C9593-D756-4E56-8D6E-42412F2A707B'] },
  { name: 'Dropbox', folder: /^(.+ )?Dropbox( \(.+\)|-.+)?$/i, marks: ['.dropbox.cache'] },
  { name: 'iCloud Drive', folder: /^(Mobile Documents|iCloud ?Drive)$/i, marks: [] },
  { name: 'Google Drive', folder: /^(Google ?Drive(-.+)?|My Drive)$/i, marks: [] },
  { name: 'Nextcloud', folder: /^Nextcloud$/i, marks: ['.nextcloudsync.log'] }
]

const oneDriveVariables = ['OneDrive', 'OneDriveConsumer', 'OneDriveCommercial']
const networkFileSystems =
  /^(nfs4?|cifs|smb3|smbfs|afpfs|webdav|davfs|9p|ceph|fuse\.(sshfs|rclone|gvfsd-fuse))$/

function syncClientOf(path: string): string | undefined {
  const isInOneDrive = oneDriveVariables.some(
    (name) => process.env[name] && isInside(process.env[name], path)
  )
  if (isInOneDrive) return 'OneDrive'
  // With "Desktop & Documents" turned on, these two keep their paths, and iCloud's own folder links to them.
  const iCloud = join(homedir(), 'Library', 'Mobile Documents', 'com~apple~CloudDocs')
  if (
    ['Documents', 'Desktop'].some(
      (name) => existsSync(join(iCloud, name)) && isInside(join(iCloud, name), path)
    )
  )
    return 'iCloud Drive'
  for (let folder = path; folder !== dirname(folder); folder = dirname(folder)) {
    const client = syncClients.find(
      (client) =>
        client.folder.test(basename(folder)) || client.marks.some((mark) => existsSync(join(folder, mark)))
    )
    if (client) return client.name
  }
  return undefined
}

/** Whether the innermost mount that holds `path` is remote, given Linux's mount table or what macOS's `mount` prints. */
export function isOnRemoteMount(path: string, table: string): boolean {
  const mounts = table.split('\n').flatMap((line) => {
    const [, point, type] = /^.+? on (\/.*) \((\w+)/.exec(line) ?? /^\S+ (\/\S*) (\S+) /.exec(line) ?? []
    const folder = point?.replace(/\\([0-7]{3})/g, (_, octal: string) =>
      String.fromCharCode(parseInt(octal, 8))
    )
    return folder && `${path}/`.startsWith(folder.replace(/\/?$/, '/')) ? { folder, type } : []
  })
  return networkFileSystems.test(mounts.sort((a, b) => a.folder.length - b.folder.length).at(-1)?.type ?? '')
}

function isOnShare(path: string): boolean {
  // The real path of a mapped drive is the share's.
  if (process.platform === 'win32') return path.startsWith('\\\\')
  try {
    if (process.platform === 'linux') return isOnRemoteMount(path, readFileSync('/proc/self/mounts', 'utf8'))
    return (
      path.startsWith('/Volumes/') && isOnRemoteMount(path, execFileSync('/sbin/mount', { encoding: 'utf8' }))
    )
  } catch {
    return false
  }
}

/** Says why a project is at risk in this place, if it is. The folder need not exist. */
export function riskOfPlace(folder: string): string | undefined {
  const path = realPath(folder)
  const client = syncClientOf(path)
  const cure = 'Close it and move it to a local folder that is not synced. Its backups can stay.'
  if (client)
    return `"${folder}" is in ${client}, which can damage a project by copying it while it is open. ${cure}`
  if (isOnShare(path))
    return `"${folder}" is on a network share, where a project can be damaged if the connection drops. ${cure}`
  return undefined
}
