import { isDeepStrictEqual } from 'node:util'
import { type Database, inTransaction } from './database'
import type { Edit, Reach, Reversible } from './history'
import type { Project } from './project'
import type { SavedRow } from './rows'
import { inSlices } from './slices'
import { statement } from './statements'

/** One thing that an edit can change, such as a take's note. The owner of its table makes it. */
export interface Cell<Value = unknown> {
  /** Plain data. `undefined` stands for a thing that is gone for good, and is never written. */
  read(): Value | undefined
  /** Also brings up to date whatever follows from the value. */
  write(value: Value): void
}

/** A write may bring much else up to date, as when a take moves to another speaker. */
const cellsInSlice = 100

export interface Difference {
  cell: Cell
  before: unknown
  after: unknown
}

/** Some columns of the row with this id. The names go into SQL as they are. */
export function columnsCell(db: Database, table: string, columns: string[], id: number): Cell<SavedRow> {
  return {
    read: () => statement<[number], SavedRow>(db, `SELECT ${columns} FROM ${table} WHERE id = ?`).get(id),
    write: (row) =>
      void statement(
        db,
        `UPDATE ${table} SET ${columns.map((column) => `${column} = @${column}`)} WHERE id = @id`
      ).run({ ...row, id })
  }
}

/** Reads the cells now. The function that it gives lists those that have changed since. */
export function watching(cells: readonly Cell[]): () => Difference[] {
  const before = cells.map((cell) => cell.read())
  return () =>
    cells
      .map((cell, index) => ({ cell, before: before[index], after: cell.read() }))
      .filter(({ before, after }) => !isDeepStrictEqual(before, after))
}

/** Makes a change in a transaction, and gives those of the cells that it changed. */
export function tracking(db: Database, cells: readonly Cell[], change: () => unknown): Difference[] {
  return inTransaction(db, () => {
    const differences = watching(cells)
    change()
    return differences()
  })
}

/** Like `tracking`, for any number of items with a cell each. */
export async function trackingEach<Item, Value>(
  project: Project,
  items: readonly Item[],
  cellOf: (item: Item) => Cell<Value>,
  change: (item: Item, cell: Cell<Value>) => unknown
): Promise<Difference[]> {
  const differences: Difference[] = []
  await inSlices(
    project,
    [...new Set(items)],
    (slice) => {
      const cells = slice.map(cellOf)
      differences.push(
        ...tracking(project.db, cells, () => slice.forEach((item, at) => change(item, cells[at])))
      )
    },
    cellsInSlice
  )
  return differences
}

/** A cell is written only while it still holds what the edit left in it. */
async function restore(project: Project, differences: readonly Difference[]): Promise<Reach> {
  let changedSince = 0
  await inSlices(
    project,
    differences,
    (slice) =>
      inTransaction(project.db, () => {
        for (const { cell, before, after } of slice) {
          const now = cell.read()
          if (isDeepStrictEqual(now, after)) cell.write(before)
          else if (!isDeepStrictEqual(now, before)) changedSince++
        }
      }),
    cellsInSlice
  )
  return changedSince === 0 ? 'all' : changedSince < differences.length ? 'part' : 'none'
}

export function reversalOf(project: Project, differences: readonly Difference[]): Reversible {
  const mirrored = differences.map(({ cell, before, after }) => ({ cell, before: after, after: before }))
  return { undo: () => restore(project, [...differences].reverse()), redo: () => restore(project, mirrored) }
}

/** The edit that made these differences, or none if there are none. */
export function editOf(
  project: Project,
  differences: readonly Difference[],
  description: Omit<Edit, keyof Reversible>
): Edit | undefined {
  return differences.length === 0 ? undefined : { ...description, ...reversalOf(project, differences) }
}
