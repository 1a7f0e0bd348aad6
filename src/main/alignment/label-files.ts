import { clamp } from '../../common/clamp'
import {
  type FrameSpan,
  type LabelFormat,
  type Labels,
  type PhoneLabel,
  withPauses
} from '../../common/contracts/labels'
import { formatLab, type LabFile, labellerIndex } from '../marytts/labels/xwaves'
import { formatLines } from '../text/format-lines'
import { backslashQuoted } from '../text/quote'

/**
 * The labels of a stretch of a take. Where the stretch reaches outside the take, the padding is a pause.
 * Whatever lies wholly outside the stretch is dropped.
 */
export function cutLabels(labels: Labels, kept: FrameSpan): Labels {
  const frames = kept.endFrame - kept.startFrame
  const move = (frame: number): number => clamp(frame - kept.startFrame, 0, frames)
  const cut = <Span extends FrameSpan>(span: Span): Span => ({
    ...span,
    startFrame: move(span.startFrame),
    endFrame: move(span.endFrame)
  })
  const lasts = (span: FrameSpan): boolean => span.endFrame > span.startFrame
  const allWords = labels.words.map(cut)
  const words = allWords.filter(lasts)
  const newIndex = new Map(words.map((word, index) => [word, index]))
  const spoken = labels.phones
    .filter(({ word }) => word >= 0)
    .map(cut)
    .filter(lasts)
    .map((phone) => ({ ...phone, word: newIndex.get(allWords[phone.word]) ?? -1 }))
  return { rateHz: labels.rateHz, frames, words, phones: withPauses(spoken, frames) }
}

export function toLabFile({ phones, rateHz }: Labels): LabFile {
  return {
    header: [],
    segments: phones.map(({ phone, endFrame }) => ({
      endS: endFrame / rateHz,
      index: labellerIndex,
      label: phone
    }))
  }
}

/** HTK counts in 100 ns, and reads a name that starts with a digit or a quote as something else unless quoted. */
function formatHtk({ phones, rateHz }: Labels): string {
  const ticks = (frame: number): number => Math.round((frame / rateHz) * 1e7)
  const name = (phone: string): string => (/^[\d'"+-]|[\s\\]/.test(phone) ? backslashQuoted(phone) : phone)
  return formatLines(
    phones,
    ({ phone, word, startFrame, endFrame }) =>
      `${ticks(startFrame)} ${ticks(endFrame)} ${word < 0 ? 'sil' : name(phone)}`
  )
}

/** Praat's long text format. A tier must cover the whole file, so pauses are intervals with no text. */
function formatTextGrid({ words, phones, frames, rateHz }: Labels): string {
  const seconds = (frame: number): number => Number((frame / rateHz).toFixed(7))
  const extent = (indent: string, start: number, end: number): string =>
    `${indent}xmin = ${seconds(start)}\n${indent}xmax = ${seconds(end)}\n`
  const tier = (name: string, number: number, spoken: PhoneLabel[]): string => {
    const intervals = withPauses(spoken, frames).map(({ phone, word, startFrame, endFrame }, at) => {
      const text = word < 0 ? '' : phone.replaceAll('"', '""')
      const indent = ' '.repeat(12)
      return `        intervals [${at + 1}]:\n${extent(indent, startFrame, endFrame)}${indent}text = "${text}"\n`
    })
    return (
      `    item [${number}]:\n        class = "IntervalTier"\n        name = "${name}"\n` +
      `${extent(' '.repeat(8), 0, frames)}        intervals: size = ${intervals.length}\n${intervals.join('')}`
    )
  }
  return (
    `File type = "ooTextFile"\nObject class = "TextGrid"\n\n${extent('', 0, frames)}tiers? <exists>\nsize = 2\nitem []:\n` +
    tier(
      'words',
      1,
      words.map((word, index) => ({ ...word, phone: word.text, word: index }))
    ) +
    tier('phones', 2, phones)
  )
}

const writers: Record<LabelFormat, { extension: string; write: (labels: Labels) => string }> = {
  textgrid: { extension: '.TextGrid', write: formatTextGrid },
  xwaves: { extension: '.lab', write: (labels) => formatLab(toLabFile(labels)) },
  htk: { extension: '.lab', write: formatHtk }
}

/** XWaves and HTK files share an extension, so each format needs a folder of its own. */
export function labelFile(labels: Labels, format: LabelFormat): { extension: string; text: string } {
  const { extension, write } = writers[format]
  return { extension, text: write(labels) }
}
