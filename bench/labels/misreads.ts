import { severityLimits } from '../../src/common/contracts/labels'
import { baseLanguage } from '../../src/main/text/language-tag'
import { type Slip, slipKinds, slipMaker } from '../slips'
import {
  type Checked,
  importAndCheck,
  percentOf,
  type Report,
  reportingSpeakers,
  shareFigure
} from './checked'

interface Trial extends Checked {
  speaker: string
  language: string
  slip?: Slip
}

const isFlagged = ({ take }: Checked): boolean => take.flags.includes('misread')
/** A word too many at either end, beyond a pause, is trimmed off instead. */
const isNoticed = (trial: Checked): boolean => isFlagged(trial) || trial.take.repaired
const isUnjudged = (trial: Checked): boolean => trial.take.words === 'not-judged' && !isFlagged(trial)

/** Whether the doubt touches the wrong word or one beside it. */
function isUnderlined({ doubtful, slip }: Trial): boolean {
  const reach = 2
  return doubtful.some(({ from, to }) => from <= slip!.to + reach && to >= slip!.from - reach)
}

/** Each clip is checked with its own text and with a slip of each kind. Three takes in four of each project have one. */
async function runTrials(): Promise<Trial[]> {
  const trials: Trial[] = []
  const kinds = [undefined, ...slipKinds]
  for (const speaker of reportingSpeakers(20)) {
    const slipsOf = slipMaker(speaker)
    for (let round = 0; round < kinds.length; round++) {
      const kindOf = (at: number): Slip['kind'] | undefined => kinds[(at + round) % kinds.length]
      const slips = speaker.clips.map(({ text }, at) => slipsOf(text).find(({ kind }) => kind === kindOf(at)))
      const clips = speaker.clips.map(({ path, text }, at) => ({ path, text: slips[at]?.text ?? text }))
      const checked = await importAndCheck(speaker.language, clips)
      const [name, language] = [speaker.name, baseLanguage(speaker.language)]
      trials.push(
        ...checked
          .map((each, at) => ({ ...each, speaker: name, language, slip: slips[at] }))
          .filter(({ slip }, at) => slip || !kindOf(at))
      )
    }
  }
  return trials
}

export async function reportMisreads(report: Report): Promise<void> {
  const trials = await runTrials()
  const [right, wrong] = [trials.filter(({ slip }) => !slip), trials.filter(({ slip }) => slip)]
  const atLow = (some: Trial[]): string =>
    `${percentOf(some, ({ doubtful }) => doubtful.some(({ severity }) => severity > severityLimits.low)).toFixed(1)}% at low sensitivity`
  report(shareFigure('Reporting speakers: false alarms', right, isNoticed, { atMost: 3, note: atLow(right) }))
  const bySpeaker = [...new Set(right.map(({ speaker }) => speaker))].map((name) =>
    shareFigure(
      '  the worst speaker',
      right.filter(({ speaker }) => speaker === name),
      isNoticed,
      { atMost: 20, note: name }
    )
  )
  report(bySpeaker.reduce((worst, figure) => (figure.value > worst.value ? figure : worst)))
  report(shareFigure('  right takes that were trimmed', right, ({ take }) => take.repaired, { atMost: 0 }))
  report(
    shareFigure('Reporting speakers: single wrong words caught', wrong, isNoticed, {
      atLeast: 60,
      note: atLow(wrong)
    })
  )
  for (const kind of slipKinds)
    report(
      shareFigure(
        `  ${kind}`,
        wrong.filter(({ slip }) => slip!.kind === kind),
        isNoticed
      )
    )
  const missingEnds = wrong.filter(({ slip }) => slip!.kind === 'skipped' && slip!.place !== 'within')
  report(shareFigure('  first or last word skipped', missingEnds, isNoticed))
  report(shareFigure('  trimmed off, not flagged', wrong, ({ take }) => take.repaired))
  report(
    shareFigure(
      '  flagged as a warning only',
      wrong,
      (trial) => isFlagged(trial) && !trial.take.faults.includes('misread')
    )
  )
  report(shareFigure('  of those flagged, underlined at the slip', wrong.filter(isFlagged), isUnderlined))
  for (const tag of [...new Set(trials.map(({ language }) => language))].sort()) {
    const [own, ownRight] = [wrong, right].map((some) => some.filter(({ language }) => language === tag))
    const unjudged = percentOf([...own, ...ownRight], isUnjudged)
    const note = `false alarms ${ownRight.filter(isNoticed).length} of ${ownRight.length}`
    report(
      shareFigure(`  ${tag}`, own, isNoticed, {
        note: unjudged > 0 ? `${note}; ${unjudged.toFixed(0)}% not judged` : note
      })
    )
  }
}

/** Every take has the next one's text, so nothing shows the aligner that it can hear the speaker. */
export async function reportShiftedTexts(report: Report): Promise<void> {
  const trials: Checked[] = []
  const unjudged: string[] = []
  for (const { name, language, clips } of reportingSpeakers(8)) {
    const shifted = clips.map(({ path }, at) => ({ path, text: clips[(at + 1) % clips.length].text }))
    const checked = await importAndCheck(language, shifted)
    if (checked.every(isUnjudged)) unjudged.push(name)
    trials.push(...checked)
  }
  const note = `not judged: ${unjudged.join(', ') || 'nobody'}`
  report(
    shareFigure('Reporting speakers: texts shifted by one, caught', trials, isFlagged, { atLeast: 90, note })
  )
}
