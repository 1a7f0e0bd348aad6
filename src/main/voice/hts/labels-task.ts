import type { Job } from '../../runtime/job'
import { OutputFolder } from '../../runtime/output/folder'
import type { OutputRun } from '../../runtime/output/publishing'
import { formatLines } from '../../text/format-lines'
import { annotate, definitionFor, projectFrontend, type Utterance, writeAnnotation } from '../annotation'
import { contextFeatures, formatQuestions, htsLabels } from './labels'
import { audioFilesOf, htkName } from './names'

export interface LabelOrder {
  projectFolder: string
  run: OutputRun
  /** Each name starts with its speaker's subfolder. `style` is the speaker's own name, in lower case. */
  utterances: (Utterance & { style: string })[]
}

/** Writes all the text files of the training data. Returns the utterances whose labels fit their text. */
export async function writeHtsLabels(
  { projectFolder, run, utterances }: LabelOrder,
  job: Job
): Promise<string[]> {
  const frontend = await projectFrontend(projectFolder)
  const definition = definitionFor(frontend, utterances)
  const output = new OutputFolder(run)
  const labelled: string[] = []
  const models = { mono: new Set<string>(), full: new Set<string>() }
  for (const [done, utterance] of utterances.entries()) {
    job.throwIfCancelled()
    job.progress({ done, total: utterances.length, detail: 'Features and context labels' })
    const annotation = annotate(frontend, definition, utterance, utterance.style)
    if (!annotation) {
      for (const file of Object.values(audioFilesOf(utterance.name))) output.drop(file)
      continue
    }
    labelled.push(utterance.name)
    writeAnnotation(output, definition, utterance, annotation)
    const labels = htsLabels(definition, annotation)
    for (const kind of ['mono', 'full'] as const) {
      output.write(`data/labels/${kind}/${utterance.name}.lab`, labels[kind])
      for (const model of labels.models[kind]) models[kind].add(model)
    }
  }
  const phones = definition.feature('phone').values.filter((phone) => models.mono.has(htkName(phone)))
  output.write('data/questions/questions_qst001.hed', formatQuestions(definition, frontend.phoneSet, phones))
  output.write('data/lists/mono.list', formatLines([...models.mono].sort()))
  output.write('data/lists/full.list', formatLines([...models.full].sort()))
  output.write(
    'trickyPhones.txt',
    formatLines(
      phones.filter((phone) => htkName(phone) !== phone).map((phone) => `${phone} ${htkName(phone)}`)
    )
  )
  output.write('hmmFeatures.txt', formatLines(contextFeatures))
  output.save()
  return labelled
}
