import type { WordEvidence } from '../../src/common/contracts/labels'
import { weighDoubts } from '../../src/main/checks/judge-words'
import { combineEvidence } from '../../src/main/checks/recognition/combine'
import { scoreWords } from '../../src/main/checks/recognition/scores'
import { recommendedModel } from '../../src/main/recognition/models/catalogue'
import { whisperCode } from '../../src/main/recognition/models/languages'
import { baseLanguage } from '../../src/main/text/language-tag'
import { realModel } from '../../test/support/whisper'
import { importAndCheck, percentOf, type Report, reportingSpeakers, shareFigure } from '../labels/checked'
import { slipKinds } from '../slips'
import type { RealSpeaker } from '../speakers'
import { cached, signsOfTrials, type Trial, trialsOf } from './trials'

interface Outcome extends Trial {
  speaker: string
  language: string
  /** Whether it is flagged, or trimmed to a reading: with the recogniser, and with none. */
  isNoticed: boolean
  isNoticedAlone: boolean
}

/** `small` takes five times as long. */
const clipsWithSmall = 12
const kinds = [undefined, ...slipKinds]

/** Every clip comes once into each of four projects, so that three takes in four of a project have a slip. */
const projectOf = ({ clip, slip }: Trial): number => (clip + kinds.indexOf(slip?.kind)) % kinds.length

/** The product aligns each project. The recogniser's scores, which cost most, are shared by a clip's texts. */
async function outcomesOf(speaker: RealSpeaker, model: string, trials: Trial[]): Promise<Outcome[]> {
  const hearings = (await signsOfTrials(model, speaker, trials)).map((words) => scoreWords(words))
  const outcomes: Outcome[] = []
  for (const project of kinds.keys()) {
    const own = trials.filter((trial) => projectOf(trial) === project)
    const ownHearings = own.map((trial) => hearings[trials.indexOf(trial)])
    const aligned = await cached(`aligned.${speaker.name}.${own.length}.${project}`, async () =>
      (await importAndCheck(speaker.language, own)).map(({ take, evidence }) => ({
        evidence: evidence!,
        isRepaired: take.repaired
      }))
    )
    aligned.forEach(({ evidence, isRepaired }, at) => {
      const combined = combineEvidence(
        evidence,
        ownHearings[at],
        () => ownHearings,
        () => ({ startFrame: 0, endFrame: 0 })
      )
      const notices = (each: WordEvidence): boolean => isRepaired || weighDoubts(each, 'normal').misread
      const language = baseLanguage(speaker.language)
      outcomes.push({
        ...own[at],
        speaker: speaker.name,
        language,
        isNoticed: notices(combined),
        isNoticedAlone: notices(evidence)
      })
    })
  }
  return outcomes
}

const isNoticed = (outcome: Outcome): boolean => outcome.isNoticed
const alone = (some: Outcome[]): string =>
  `${percentOf(some, (each) => each.isNoticedAlone).toFixed(1)}% with none`
const withSlip = (some: Outcome[], has = true): Outcome[] => some.filter(({ slip }) => !!slip === has)

function reportGroup(report: Report, name: string, outcomes: Outcome[], atLeast?: number): void {
  const [wrong, right] = [withSlip(outcomes), withSlip(outcomes, false)]
  if (wrong.length === 0) return
  report(shareFigure(`${name}: single wrong words caught`, wrong, isNoticed, { atLeast, note: alone(wrong) }))
  report(shareFigure('  false alarms', right, isNoticed, { atMost: atLeast && 3, note: alone(right) }))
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
  const keyOf = ({ language, speaker }: Outcome): string => (language === 'en' ? speaker : language)
  for (const key of [...new Set(outcomes.map(keyOf))].sort()) {
    const [ownWrong, ownRight] = [wrong, right].map((some) => some.filter((each) => keyOf(each) === key))
    const note = `${alone(ownWrong)}; false alarms ${ownRight.filter(isNoticed).length} of ${ownRight.length}`
    report(
      shareFigure(`  ${key}, ${recommendedModel(ownWrong[0].language).name}`, ownWrong, isNoticed, { note })
    )
  }
}

export async function reportMisreads(report: Report): Promise<void> {
  const outcomes: Outcome[] = []
  for (const speaker of reportingSpeakers(Infinity)) {
    const { name } = recommendedModel(speaker.language)
    const model = realModel(name)
    const trials = trialsOf(speaker, name === 'whisper-small' ? clipsWithSmall : undefined)
    if (model) outcomes.push(...(await outcomesOf(speaker, model, trials)))
  }
  const others = outcomes.filter(({ language }) => language !== 'en')
  reportGroup(
    report,
    'English',
    outcomes.filter(({ language }) => language === 'en'),
    95
  )
  reportGroup(
    report,
    "Whisper's other languages",
    others.filter(({ language }) => whisperCode(language)),
    85
  )
  reportGroup(
    report,
    'Languages that it lacks',
    others.filter(({ language }) => !whisperCode(language))
  )
}
