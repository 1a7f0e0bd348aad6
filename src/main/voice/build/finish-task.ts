import { UserError } from '../../../common/failure'
import { saveFrontend } from '../../pronunciation/frontend-files'
import type { Job } from '../../runtime/job'
import { formatLines } from '../../text/format-lines'
import { annotate, definitionFor, projectFrontend, type Utterance, writeAnnotation } from '../annotation'
import { utteranceFile, utteranceFolders, voiceFiles } from '../layout'
import { Ledger } from '../ledger'
import { assembleVoice, type Assembly, type Parts } from './assemble'
import { stepProgress } from './progress'
import { weighDefinition } from './weights'

export interface FinishOrder {
  projectFolder: string
  folder: string
  rateHz: number
  /** Their audio and pitchmarks are already in the folder. */
  utterances: Utterance[]
}

/** The steps from features on. `mismatched` names the utterances whose labels do not fit their text. */
export async function finishVoice(
  { projectFolder, folder, rateHz, utterances }: FinishOrder,
  job: Job
): Promise<Assembly & { mismatched: string[] }> {
  const frontend = await projectFrontend(projectFolder)
  const definition = definitionFor(frontend, utterances)
  const ledger = new Ledger(folder, 'voice')
  try {
    const annotated: Parts['utterances'] = []
    const mismatched: string[] = []
    let written = 0
    for (const [done, utterance] of utterances.entries()) {
      job.throwIfCancelled()
      job.progress(stepProgress('features', done, utterances.length))
      const annotation = annotate(frontend, definition, utterance)
      if (!annotation) mismatched.push(utterance.name)
      else annotated.push({ name: utterance.name, annotation })
      if (annotation && writeAnnotation(ledger, definition, utterance, annotation)) written++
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
      definition: weighDefinition(ledger, definition),
      treeProperties,
      utterances: annotated
    }
    const assembly = assembleVoice(ledger, parts, job)
    saveFrontend(frontend, folder)
    ledger.write(
      voiceFiles.basenameList,
      formatLines(annotated, ({ name }) => name)
    )
    const perTake = annotated.flatMap(({ name }) => utteranceFolders.map((kind) => utteranceFile(kind, name)))
    ledger.keepOnly([...Object.values(voiceFiles), ...perTake])
    const features = { step: 'features', done: written, kept: annotated.length - written } as const
    return { ...assembly, steps: [features, ...assembly.steps], mismatched }
  } finally {
    ledger.save()
  }
}
