import { UserError } from '../../common/failure'
import { countOf, formatCount } from '../../common/format'
import type { TakeId } from '../../common/contracts/ids'
import type { Labels } from '../../common/contracts/labels'
import { saidText } from '../../common/contracts/spoken-form'
import type { Speaker, Take } from '../../common/contracts/takes'
import type { LeftOut } from '../../common/contracts/voice'
import { cutLabels } from '../alignment/label-files'
import type { Project } from '../project/project'
import type { RunningJob } from '../runtime/job'
import { isTrainingDue, staleTakes } from '../checks/labels/models'
import { labelsOf, labelView } from '../checks/labels/store'
import { checkTakes } from '../checks/check'
import { whyNotReady } from '../takes/state'
import { bestTakes } from '../takes/store'
import type { Utterance } from './annotation'

/** A take that is fit to build on, under its name in the output. The labels are of its kept part. */
export interface Material {
  take: Take
  name: string
  labels: Labels
}

export interface Gathering {
  speaker: Speaker
  nameOf(prompt: string): string
  /** Gains the takes that are not fit. */
  leftOut: LeftOut[]
}

export const misfit = 'Its labels do not fit its text. Undo any trim that cuts into the speech.'

const misread =
  'It seems misread. Record it again, or in Review correct its text, dismiss the flag or turn the check down.'

export function toUtterance({ name, take, labels }: Material): Utterance {
  return { name, text: saidText(take.text, take.spokenForm).text, labels }
}

export function leaveOut({ id, promptName, speakerName }: Take, reason: string, failed = false): LeftOut {
  return { take: id, prompt: promptName, speaker: speakerName, reason, failed }
}

/** What rules a take out, if anything does. A take with other flags still has the right sounds. */
export function unfitness(take: Take): string | undefined {
  const why = whyNotReady(take)
  return (
    why &&
    {
      silent: 'It is silent. Record it again.',
      misread,
      draft: 'Its text is a draft. Confirm it in Review.'
    }[why]
  )
}

export function requireSome<T>(usable: T[], speaker: Speaker, leftOut: LeftOut[]): T[] {
  if (usable.length > 0) return usable
  const own = leftOut.filter((take) => take.speaker === speaker.name)
  const [example] = own
  if (!example)
    throw new UserError('no-takes', `"${speaker.name}" has no takes yet. Record or import some first.`)
  const misreads = own.filter(({ reason }) => reason === misread).length
  // Nobody misreads every sentence.
  if (misreads > 2 && misreads > own.length / 2) {
    const cause = `${formatCount(misreads)} of ${countOf(own.length, 'take')} do not say their text in the project's language`
    throw new UserError(
      'no-usable-takes',
      `No take by "${speaker.name}" can be used: ${cause}. Listen to ${example.prompt} in Review. The recordings may be in another language, or paired with the wrong texts. If they are right, turn the misread check off.`
    )
  }
  throw new UserError(
    'no-usable-takes',
    `No take by "${speaker.name}" can be used. For one, ${example.prompt}: ${example.reason}`
  )
}

/** A speaker's best takes with labels that are up to date. `labelled` counts those that had to be aligned. */
export async function gatherMaterial(
  project: Project,
  { speaker, nameOf, leftOut }: Gathering,
  job: RunningJob
): Promise<{ materials: Material[]; labelled: number }> {
  const { takes, aligned, problems } = await labelBestTakes(project, speaker, job)
  const hasOwnVoice = takes.some((take) => !take.synthetic && !unfitness(take))
  const materials: Material[] = []
  for (const take of takes) {
    const reason =
      take.synthetic && hasOwnVoice ? 'It is synthetic, and the speaker has real takes.' : unfitness(take)
    const labels = reason ? undefined : labelsOf(project.db, take.id)
    if (labels) {
      materials.push({
        take,
        name: nameOf(take.promptName),
        labels: take.trim ? cutLabels(labels, take.trim) : labels
      })
    } else {
      const known = reason ?? labelView(project.db, take.id).problem
      const failure = problems.find((problem) => problem.includes(take.file.split('/').at(-1)!))
      leftOut.push(leaveOut(take, known ?? failure ?? 'It could not be labelled. Check the project.', !known))
    }
  }
  return {
    materials: requireSome(materials, speaker, leftOut),
    labelled: materials.filter(({ take }) => aligned.has(take.id)).length
  }
}

/** A take that turns out misread gives way to another of its prompt, which then needs labels too. */
async function labelBestTakes(
  project: Project,
  speaker: Speaker,
  job: RunningJob
): Promise<{ takes: Take[]; aligned: Set<TakeId>; problems: string[] }> {
  const [asked, aligned] = [new Set<TakeId>(), new Set<TakeId>()]
  const problems: string[] = []
  for (;;) {
    const takes = bestTakes(project, speaker.id)
    const fresh = takes.map(({ id }) => id).filter((id) => !asked.has(id))
    if (fresh.length === 0) return { takes, aligned, problems }
    for (const id of fresh) asked.add(id)
    for (const id of isTrainingDue(project.db, speaker.id) ? fresh : staleTakes(project.db, fresh))
      aligned.add(id)
    problems.push(...(await checkTakes(project, fresh, job, { labels: true })))
  }
}
