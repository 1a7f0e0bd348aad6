/** Remembers the tables that were last asked for, so that a batch of files computes each only once. */
export class TableCache<T> {
  private readonly tables = new Map<string | number, T>()

  constructor(private readonly capacity: number) {}

  find(key: string | number): T | undefined {
    return this.tables.get(key)
  }

  get(key: string | number, compute: () => T): T {
    const table = this.tables.get(key) ?? compute()
    this.tables.delete(key)
    this.tables.set(key, table)
    if (this.tables.size > this.capacity) this.tables.delete(this.tables.keys().next().value!)
    return table
  }
}
