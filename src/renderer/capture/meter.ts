import { peakOf, toDb } from './levels'
import type { InputStream } from './input-stream'

export const columnsPerSecond = 50
const keptColumns = 30 * columnsPerSecond
/** A broadcast peak meter falls about 20 dB a second, and holds its highest mark for a moment. */
const fallDbPerColumn = 20 / columnsPerSecond
const holdColumns = 2 * columnsPerSecond

/** The input's level for the meter, and its recent peaks for the live waveform. */
export class Meter {
  levelDbfs = -Infinity
  heldDbfs = -Infinity
  /** The number of columns so far. */
  columns = 0
  /** Whether what is heard now goes into a take. */
  isRecording = false
  private readonly peaks = new Float32Array(keptColumns)
  private readonly recorded = new Uint8Array(keptColumns)
  private peak = 0
  private heldAt = 0

  constructor(private readonly stream: InputStream) {
    stream.listen((samples) => {
      this.peak = Math.max(this.peak, peakOf(samples))
      const due = Math.floor((stream.nowFrame * columnsPerSecond) / stream.format.rateHz)
      if (due <= this.columns) return
      while (this.columns < due) this.addColumn()
      this.peak = 0
    })
  }

  /** The column that lies `age` columns back from the newest. */
  column(age: number): { peak: number; isRecorded: boolean } | undefined {
    if (age >= Math.min(this.columns, keptColumns)) return undefined
    const index = (this.columns - 1 - age) % keptColumns
    return { peak: this.peaks[index], isRecorded: this.recorded[index] === 1 }
  }

  /** Marks the pre-roll of a take, which was heard before the take was known to begin. */
  markRecordedSince(frame: number): void {
    const first = Math.floor((frame * columnsPerSecond) / this.stream.format.rateHz)
    for (let column = first; column < this.columns; column++) this.recorded[column % keptColumns] = 1
  }

  private addColumn(): void {
    const index = this.columns++ % keptColumns
    this.peaks[index] = this.peak
    this.recorded[index] = Number(this.isRecording)
    this.levelDbfs = Math.max(toDb(this.peak ** 2), this.levelDbfs - fallDbPerColumn)
    if (this.levelDbfs < this.heldDbfs && this.columns - this.heldAt < holdColumns) return
    this.heldDbfs = this.levelDbfs
    this.heldAt = this.columns
  }
}
