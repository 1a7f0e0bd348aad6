import { UserError } from '../../../common/failure'
import { frontendFiles } from '../../pronunciation/frontend-files'
import type { Job } from '../../runtime/job'
import { OutputFolder } from '../../runtime/output/folder'
import type { OutputRun } from '../../runtime/output/publishing'
import { formatLines } from '../../text/format-lines'
import { annotate, definitionFor, projectFrontend, type Utterance, writeAnnotation } from '../annotation'
import { utteranceFile, utteranceFolders, voiceFiles } from '../layout'
import { assembleVoice, type Assembly, type Parts } from './assemble'
import { stepProgress } from './progress'
import { weighDefinition } from './weights'

export interface FinishOrder {
  projectFolder: string
  run: OutputRun
  rateHz: number
  /** Their audio and pitchmarks are already in the output. */
  utterances: Utterance[]
}

/** The steps from features on. `mismatched` names the utterances whose labels do not fit their text. */
export async function finishVoice(
  { projectFolder, run, rateHz, utterances }: FinishOrder,
  job: Job
): Promise<Assembly & { mismatched: string[] }> {
  const frontend = await projectFrontend(projectFolder)
  const definition = definitionFor(frontend, utterances)
  const output = new OutputFolder(run)
  const annotated: Parts['utterances'] = []
  const mismatched: string[] = []
  let written = 0
  for (const [done, utterance] of utterances.entries()) {
    job.throwIfCancelled()
    job.progress(stepProgress('features', done, utterances.length))
    const annotation = annotate(frontend, definition, utterance)
    if (!annotation) mismatched.push(utterance.name)
    else annotated.push({ name: utterance.name, annotation })
    if (annotation && writeAnnotation(output, definition, utterance, annotation)) written++
  }
  if (annotated.length === 0) {
    throw new UserError(
      'no-usable-takes',
      "No take's labels fit its text. Check the takes, and undo any trim that cuts into speech."
    )
  }
  const treeProperties = new Map(frontend.espeak ? [['espeakLanguage', frontend.tag]] : [])
  const parts = {
    rateHz,
    definition: weighDefinition(output, definition),
    treeProperties,
    utterances: annotated
  }
  const assembly = assembleVoice(output, parts, job)
  for (const [file, content] of frontendFiles(frontend)) output.write(file, content)
  output.write(
    voiceFiles.basenameList,
    formatLines(annotated, ({ name }) => name)
  )
  for (const name of mismatched) for (const kind of utteranceFolders) output.drop(utteranceFile(kind, name))
  output.save()
  const features = { step: 'features', done: written, kept: annotated.length - written } as const
  return { ...assembly, steps: [features, ...assembly.steps], mismatched }
}
