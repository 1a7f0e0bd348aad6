import { clamp } from '../../../common/clamp'
import type { Progress } from '../../../common/contracts/events'
import { saidText } from '../../../common/contracts/spoken-form'
import { storedCorrections } from '../../checks/labels/corrections'
import { upperMedian } from '../../../common/statistics'
import type { Speaker } from '../../../common/contracts/takes'
import type { BuiltVoice, LeftOut, VoiceSummary } from '../../../common/contracts/voice'
import { languageStamp } from '../../project/stored-language'
import type { Project } from '../../project/project'
import { cacheKey } from '../../runtime/cache-key'
import { UniqueNames } from '../../runtime/file-names'
import type { RunningJob } from '../../runtime/job'
import { OutputFolder } from '../../runtime/output/folder'
import type { OutputRun } from '../../runtime/output/publishing'
import { bestTakes } from '../../takes/store'
import { utteranceFile, voiceFiles } from '../layout'
import {
  gatherMaterial,
  leaveOut,
  type Material,
  misfit,
  requireSome,
  toUtterance,
  unfitness
} from '../material'
import { prepareTakes } from '../prepare-takes'
import { publishWith, writingFolder } from '../publish'
import { formatRecord } from '../record'
import { buildThreads } from '../threads'
import { stepProgress } from './progress'

export interface BuildRequest {
  speaker: Speaker
  folder: string
  rateHz?: number
}

/** Enough for a preview. A voice gets a lower rate only if most of its takes have one. */
const usualRateHz = 22_050
const lowestRateHz = 8000

/** Changes when a new build would come out differently. */
export function inputsOf(project: Project, speaker: Speaker): string {
  const takes = bestTakes(project, speaker.id).map((take) => [
    take.file,
    saidText(take.text, take.spokenForm).text,
    take.trim,
    unfitness(take),
    storedCorrections(project.db, take.id)
  ])
  return cacheKey(takes, languageStamp(project.db))
}

/** Builds a unit-selection voice from a speaker's best takes, redoing only what has changed since the last build. */
export async function buildVoice(
  project: Project,
  request: BuildRequest,
  job: RunningJob
): Promise<BuiltVoice> {
  const { speaker, folder } = request
  requireSome(bestTakes(project, speaker.id), speaker, [])
  return writingFolder(project, { folder, by: 'voice' }, (run) => writeVoice(project, request, run, job))
}

async function writeVoice(
  project: Project,
  request: BuildRequest,
  run: OutputRun,
  job: RunningJob
): Promise<BuiltVoice> {
  const { speaker } = request
  const leftOut: LeftOut[] = []
  const names = new UniqueNames()
  const output = new OutputFolder(run)
  const labelling = {
    ...job,
    progress: ({ done, total }: Progress) => job.progress(stepProgress('labels', done, total))
  }
  const { materials, labelled } = await gatherMaterial(
    project,
    { speaker, nameOf: (prompt) => names.claim(prompt), leftOut },
    labelling
  )
  const inputs = inputsOf(project, speaker)

  const rateHz = request.rateHz ?? rateFor(materials)
  const { ready, pitchesHz } = await prepareTakes(project, materials, {
    output,
    rateHz,
    filesOf: (name) => ({ wav: utteranceFile('wav', name), pm: utteranceFile('pm', name) }),
    progress: (done, total) => job.progress(stepProgress('pitchmarks', done, total)),
    leftOut,
    job
  })
  const order = {
    projectFolder: project.folder,
    run,
    rateHz,
    utterances: requireSome(ready, speaker, leftOut).map(toUtterance)
  }
  const { mismatched, steps, ...sizes } = await project.service(buildThreads).run('finishVoice', order, job)
  const used = ready.filter(({ name }) => !mismatched.includes(name))
  for (const { name, take } of ready) if (mismatched.includes(name)) leftOut.push(leaveOut(take, misfit))

  const summary: VoiceSummary = {
    speaker: speaker.name,
    language: project.language,
    rateHz,
    builtAt: Date.now(),
    takes: used.length,
    ...sizes,
    synthetic: used.every(({ take }) => take.synthetic),
    steps: [
      { step: 'labels', done: labelled, kept: materials.length - labelled },
      { step: 'pitchmarks', done: pitchesHz.size, kept: ready.length - pitchesHz.size },
      ...steps
    ],
    leftOut
  }
  const sources = used.map(({ name, take: { id, promptName, text, trim, rateHz } }) => {
    return { name, take: id, prompt: promptName, text, offsetS: (trim?.startFrame ?? 0) / rateHz }
  })
  const record = { path: voiceFiles.record, text: formatRecord({ summary, inputs, sources }) }
  return { ...summary, folder: run.folder, warnings: await publishWith(project, run, record, job) }
}

function rateFor(materials: Material[]): number {
  const rateHz = upperMedian(materials.map(({ take }) => take.rateHz))
  return clamp(rateHz, lowestRateHz, usualRateHz)
}
