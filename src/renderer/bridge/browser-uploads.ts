import { type Outcome, unwrap } from '../../common/failure'
import { countOf } from '../../common/format'
import { dismiss, notify } from '../shell/toasts'
import { serverUrl } from './browser-socket'

export interface NamedFile {
  /** With slashes, for a file that came in a folder. */
  name: string
  file: File
}

/** A copy that ends sooner than this needs no message. */
const quietMs = 500

/** Copies files to the server. Returns the paths of the files, or folders, that the user chose. */
export async function upload(files: NamedFile[]): Promise<string[]> {
  const batch = crypto.randomUUID().replaceAll('-', '')
  const paths = new Set<string>()
  let toast: number | undefined
  const timer = setTimeout(
    () => (toast = notify(`Copying ${countOf(files.length, 'file')}…`, { stays: true })),
    quietMs
  )
  try {
    for (const { name, file } of files) {
      const url = serverUrl('/uploads', { batch, name, modified: String(file.lastModified) })
      const response = await fetch(url, { method: 'PUT', body: file })
      paths.add(unwrap((await response.json()) as Outcome<string>))
    }
    return [...paths]
  } finally {
    clearTimeout(timer)
    dismiss(toast)
  }
}

async function filesUnder(entry: FileSystemEntry): Promise<NamedFile[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject)
    )
    return [{ name: entry.fullPath.slice(1), file }]
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader()
  const found: NamedFile[][] = []
  for (;;) {
    // A reader gives a hundred entries at a time.
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject)
    )
    if (entries.length === 0) return found.flat()
    found.push(...(await Promise.all(entries.map(filesUnder))))
  }
}

export async function droppedFiles(transfer: DataTransfer): Promise<NamedFile[]> {
  const lists = [...transfer.items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()]
    if (entry?.isDirectory) return filesUnder(entry)
    return file ? [{ name: file.name, file }] : []
  })
  return (await Promise.all(lists)).flat()
}
