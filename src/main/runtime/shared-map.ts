import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads'

const capacityBytes = 1 << 16

/**
 * A few strings that the main thread sets, and that every thread sees at once. Make it when the main thread loads,
 * since only threads that start later inherit its memory.
 */
export class SharedMap {
  /** A count of changes, odd while one is under way, and the length of the JSON that follows. */
  private readonly header: Int32Array
  private readonly json: Uint8Array

  constructor(name: string) {
    const memory =
      (getEnvironmentData(name) as SharedArrayBuffer | undefined) ?? new SharedArrayBuffer(capacityBytes)
    setEnvironmentData(name, memory)
    this.header = new Int32Array(memory, 0, 2)
    this.json = new Uint8Array(memory, this.header.byteLength)
  }

  get(key: string): string | undefined {
    return this.read().get(key)
  }

  /** Without a value, the key is removed. */
  set(key: string, value?: string): void {
    const entries = this.read()
    if (value === undefined) entries.delete(key)
    else entries.set(key, value)
    const bytes = Buffer.from(JSON.stringify([...entries]))
    if (bytes.length > this.json.length) throw new RangeError('The shared map is full')
    Atomics.add(this.header, 0, 1)
    this.json.set(bytes)
    Atomics.store(this.header, 1, bytes.length)
    Atomics.add(this.header, 0, 1)
  }

  private read(): Map<string, string> {
    for (;;) {
      const changes = Atomics.load(this.header, 0)
      const bytes = Buffer.from(this.json.subarray(0, Atomics.load(this.header, 1)))
      if (changes % 2 === 0 && changes === Atomics.load(this.header, 0))
        return new Map(changes === 0 ? [] : JSON.parse(bytes.toString()))
    }
  }
}
