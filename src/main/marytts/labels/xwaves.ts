import { UserError } from '../../../common/failure'

/** It starts where the previous segment ends, the first at 0. */
export interface Segment {
  endS: number
  /** The unit number in `phonelab/`; without meaning elsewhere. */
  index: number
  label: string
  /** The time as it stood in a file. It is written back in that form. */
  endText?: string
}

export interface LabFile {
  /** The lines before the `#`. */
  header: string[]
  segments: Segment[]
}

/** The number that labellers put in the middle column. It was a colour in XWaves. */
export const labellerIndex = 125

const segmentLine = /^((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?)\s+(-?\d{1,9})\s+(\S.*)$/

export function parseLab(text: string, name = 'the labels'): LabFile {
  const lines = text.trimEnd().split(/\r\n?|\n/)
  const mark = lines.findIndex((line) => line.trimStart().startsWith('#'))
  if (mark < 0) {
    throw new UserError('bad-labels', `There is no "#" line in ${name}. Add one above the first label.`)
  }
  const segments = lines.slice(mark + 1).map((line, at): Segment => {
    const [, endText, index, label] = segmentLine.exec(line.trim()) ?? []
    if (label === undefined || !Number.isFinite(Number(endText))) {
      const fault = line.trim() === '' ? 'is blank' : 'is not an end time, a number and a label'
      throw new UserError('bad-labels', `Line ${mark + at + 2} of ${name} ${fault}. Correct or remove it.`)
    }
    return { endS: Number(endText), index: Number(index), label, endText }
  })
  return { header: lines.slice(0, mark), segments }
}

export function formatLab({ header, segments }: LabFile): string {
  const lines = segments.map(
    ({ endS, endText, index, label }) => `${endText ?? endS.toFixed(6)} ${index} ${label}`
  )
  return [...header, '#', ...lines, ''].join('\n')
}
