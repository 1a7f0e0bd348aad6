import { formatRate } from '../../common/contracts/describe-audio'
import { audioSettingsOf, formatInfo, type Skipped } from '../../common/contracts/export'
import { usesLoudness } from '../../common/contracts/conversion'
import { countOf, formatCount } from '../../common/format'
import { occurrences } from '../../common/statistics'
import { whyNotReady } from '../takes/state'
import { unusedLoudness } from './batch'
import type { Exported } from './dataset-audio'
import type { WrittenDataset } from './finish'

/** Azure's guide to custom voices asks for less, and longer clips run trainers out of GPU memory. */
const longSeconds = 15
const maxNamed = 5

function named(clips: Exported[]): string {
  const ids = clips.slice(0, maxNamed).map(({ id }) => id)
  return ids.join(', ') + (clips.length > maxNamed ? ` and ${formatCount(clips.length - maxNamed)} more` : '')
}

/** What would make a voice that is trained on these clips worse than its maker expects. */
export function cautionsOn({ clips, options }: WrittenDataset): string[] {
  const wrong = clips.filter(({ take }) => whyNotReady(take) === 'misread')
  const unchecked = clips.filter(({ take }) => take.words === 'unchecked')
  const upsampled = clips.filter(({ take, measures }) => measures.rateHz > take.rateHz)
  const muffled = clips.filter(({ take }) => take.flags.includes('muffled'))
  const lowestHz = upsampled.reduce((lowest, { take }) => Math.min(lowest, take.rateHz), Infinity)
  const wayOut =
    options.skipWrong || options.skipFlagged
      ? ''
      : ' Exporting without wrong takes (--skip-wrong) checks them first.'
  const cautions = [
    wrong.length > 0 &&
      `In ${countOf(wrong.length, 'clip')} the audio does not say the text: ${named(wrong)}. Correct that in Review, or leave out wrong takes (--skip-wrong).`,
    unchecked.length > 0 &&
      `The words of ${countOf(unchecked.length, 'clip')} are unchecked, and may not be those of the text.${wayOut}`,
    upsampled.length > 0 &&
      `${countOf(upsampled.length, 'clip')} had to be upsampled from ${formatRate(lowestHz)} to ${formatRate(upsampled[0].measures.rateHz)}, which adds no high frequencies. Train at the lower rate if you can.`,
    muffled.length > 0 &&
      `In ${countOf(muffled.length, 'clip')} the speech is narrow-band, and a voice learns that muffled sound: ${named(muffled)}.`,
    options.audio?.loudnessLufs !== undefined && !usesLoudness(audioSettingsOf(options)) && unusedLoudness
  ]
  return cautions.filter((sentence) => sentence !== false)
}

/** Why an export with no clip is refused. */
export function whyEmpty(skipped: Skipped[]): string {
  const recorded = skipped.filter(({ kind }) => kind !== 'unrecorded')
  const reasonOf = ({ kind, reason, wrong }: Skipped): string =>
    kind === 'failed'
      ? 'failed'
      : wrong
        ? 'not saying the text'
        : reason.replace(/:.*?(, (under|over) .*|$)/s, '$1')
  const reasons = [...occurrences(recorded.map(reasonOf))].map(
    ([reason, count]) => `${reason}: ${formatCount(count)}`
  )
  const cause =
    recorded.length > 0 ? `Every take was left out (${reasons.join('; ')})` : 'No wanted prompt has a take'
  return `There is nothing to export, so the folder was left as it was. ${cause}.`
}

export function adviceOn({ clips, options, folder }: WrittenDataset): string[] {
  const { title } = formatInfo[options.format]
  const count = (test: (clip: Exported) => boolean): number => clips.filter(test).length
  const replaced = count(({ replaced }) => replaced.length > 0)
  const renamed = count(({ isRenamed }) => isRenamed)
  const long = count(({ seconds }) => seconds > longSeconds)
  const synthetic = count(({ take }) => take.synthetic)
  const rates = [...new Set(clips.map(({ measures }) => measures.rateHz))].sort((a, b) => a - b)
  const characters = [...new Set(clips.flatMap(({ replaced }) => replaced))].slice(0, 8).join(', ')
  const advice = [
    replaced > 0 &&
      `In ${countOf(replaced, 'text')}, what ${title} cannot carry (${characters}) was replaced by a space. The report lists them.`,
    renamed > 0 && `${countOf(renamed, 'id')} had to change to make a safe file name. The report lists them.`,
    long > 0 &&
      `${countOf(long, 'clip')} over ${longSeconds} s may run a trainer out of memory. A length limit leaves them out.`,
    rates.length > 1 &&
      `The clips differ in sample rate (${rates.map(formatCount).join(' and ')} Hz). Choose one rate for training.`,
    synthetic > 0 && `${countOf(synthetic, 'clip')} came from a synthesiser, not from a person.`,
    options.format === 'kaldi' &&
      /\s/.test(folder) &&
      'Kaldi’s scripts fail on paths with spaces. Export to a folder without any.'
  ]
  return advice.filter((sentence) => sentence !== false)
}
