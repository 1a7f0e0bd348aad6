import * as fs from 'node:fs'
import { join, posix } from 'node:path'
import { explain } from '../errors'
import { isInside } from '../files'
import { remove, rename } from '../patience'

// The one moment at which an output folder changes. The old files first move into the run's hidden work folder, and
// only then do the new ones move in, so the folder never holds both. Nothing is ever moved over a file. If the first
// half is cut short it is undone, and if the second is, it is finished: at once, or after a kill by the next run.

/** Lies in the folder for as long as it is not whole. */
export const incompleteName = 'BLUETHROAT-INCOMPLETE.txt'
const incompleteText =
  'Bluethroat was stopped while it moved new files into this folder, so some are missing.\n' +
  'Do not use the folder as it is. Write it again, and this note will go.\n'

export const stageOf = (work: string): string => join(work, 'new')
const oldOf = (work: string): string => join(work, 'old')
/** Empty files that say which half is under way. */
const halves = { movingOut: 'moving-out', movingIn: 'moving-in' }

function isRealFolder(path: string): boolean {
  return fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false
}

/** Takes `outgoing` out of the folder, and puts in all that is on the stage. */
export function swap(folder: string, work: string, outgoing: string[]): void {
  const groups = groupByFolder(folder, outgoing)
  fs.writeFileSync(join(work, halves.movingOut), '')
  try {
    fs.writeFileSync(join(folder, incompleteName), incompleteText, { flag: 'wx' })
  } catch (error) {
    if (!fs.existsSync(join(folder, incompleteName))) throw explain(error, folder)
  }
  try {
    for (const group of groups) moveOut(folder, oldOf(work), group)
    rename(join(work, halves.movingOut), join(work, halves.movingIn))
  } finally {
    endSwap(folder, work)
  }
  for (const { parent } of groups) removeEmptyFolders(folder, parent)
}

export function isSwapping(work: string): boolean {
  return Object.values(halves).some((half) => fs.existsSync(join(work, half)))
}

/** Makes the folder whole, as the earlier output or as the new one, if a swap has begun. */
export function endSwap(folder: string, work: string): void {
  const half = Object.values(halves).find((name) => fs.existsSync(join(work, name)))
  if (!half) return
  const from = half === halves.movingOut ? oldOf(work) : stageOf(work)
  if (isRealFolder(from)) moveIn(from, folder, folder)
  remove(join(folder, incompleteName))
  remove(join(work, half))
}

interface Group {
  parent: string
  paths: string[]
  /** The subfolder holds nothing else, so one move will do. */
  isWhole: boolean
}

function groupByFolder(folder: string, paths: string[]): Group[] {
  const groups = new Map<string, string[]>()
  for (const path of paths)
    if (!groups.get(posix.dirname(path))?.push(path)) groups.set(posix.dirname(path), [path])
  return [...groups].map(([parent, paths]) => {
    const place = join(folder, parent)
    const isWhole = parent !== '.' && isRealFolder(place) && fs.readdirSync(place).length === paths.length
    return { parent, paths, isWhole }
  })
}

function moveOut(folder: string, old: string, { parent, paths, isWhole }: Group): void {
  if (isWhole) {
    try {
      fs.mkdirSync(join(old, posix.dirname(parent)), { recursive: true })
      return rename(join(folder, parent), join(old, parent))
    } catch {
      // Windows holds a folder that a program is looking at. Its files may be free, or one can be named.
    }
  }
  fs.mkdirSync(join(old, parent), { recursive: true })
  for (const path of paths) move(join(folder, path), join(old, path), join(folder, path))
}

function moveIn(from: string, to: string, root: string): void {
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, place] = [join(from, entry.name), join(to, entry.name)]
    if (!fs.lstatSync(place, { throwIfNoEntry: false })) move(source, place, place)
    else if (entry.isDirectory() && isInside(root, place) && fs.statSync(place).isDirectory())
      moveIn(source, place, root)
  }
}

function move(from: string, to: string, named: string): void {
  try {
    rename(from, to)
  } catch (error) {
    throw explain(error, named)
  }
}

function removeEmptyFolders(folder: string, path: string): void {
  for (let parent = path; parent !== '.'; parent = posix.dirname(parent)) {
    try {
      if (fs.existsSync(join(folder, parent))) fs.rmdirSync(join(folder, parent))
    } catch {
      return
    }
  }
}
