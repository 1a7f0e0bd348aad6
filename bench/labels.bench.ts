import type { Bench } from './figures'
import { reportBoundaries } from './labels/boundaries'
import { reportMisreads, reportShiftedTexts } from './labels/misreads'
import { reportRepairs } from './labels/repairs'
import { reportSpeed } from './labels/speed'

const parts = {
  boundaries: reportBoundaries,
  misreads: reportMisreads,
  shifted: reportShiftedTexts,
  repairs: reportRepairs,
  speed: reportSpeed
}

/** `LABELS=misreads,speed` runs only those parts. */
export const run: Bench = async (report) => {
  for (const [name, part] of Object.entries(parts))
    if ((process.env.LABELS ?? name).includes(name)) await part(report)
}
