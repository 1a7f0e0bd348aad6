import type { Job } from '../../runtime/job'
import { formatLines } from '../../text/format-lines'
import { annotate, definitionFor, projectFrontend, type Utterance, writeAnnotation } from '../annotation'
import { Ledger } from '../ledger'
import { contextFeatures, formatQuestions, htsLabels } from './labels'
import { htkName } from './names'

export interface LabelOrder {
  projectFolder: string
  folder: string
  /** Each name starts with its speaker's subfolder. `style` is the speaker's own name, in lower case. */
  utterances: (Utterance & { style: string })[]
}

/** Writes all the text files of the training data. Returns them, and the utterances whose labels fit their text. */
export async function writeHtsLabels(
  { projectFolder, folder, utterances }: LabelOrder,
  job: Job
): Promise<{ files: string[]; labelled: string[] }> {
  const frontend = await projectFrontend(projectFolder)
  const definition = definitionFor(frontend, utterances)
  const ledger = new Ledger(folder, 'hts')
  const [files, labelled]: string[][] = [[], []]
  const write = (file: string, text: string): void => {
    ledger.write(file, text)
    files.push(file)
  }
  const models = { mono: new Set<string>(), full: new Set<string>() }
  try {
    for (const [done, utterance] of utterances.entries()) {
      job.throwIfCancelled()
      job.progress({ done, total: utterances.length, detail: 'Features and context labels' })
      const annotation = annotate(frontend, definition, utterance, utterance.style)
      if (!annotation) continue
      labelled.push(utterance.name)
      writeAnnotation(ledger, definition, utterance, annotation)
      const labels = htsLabels(definition, annotation)
      for (const kind of ['mono', 'full'] as const) {
        write(`data/labels/${kind}/${utterance.name}.lab`, labels[kind])
        for (const model of labels.models[kind]) models[kind].add(model)
      }
    }
    const phones = definition.feature('phone').values.filter((phone) => models.mono.has(htkName(phone)))
    write('data/questions/questions_qst001.hed', formatQuestions(definition, frontend.phoneSet, phones))
    write('data/lists/mono.list', formatLines([...models.mono].sort()))
    write('data/lists/full.list', formatLines([...models.full].sort()))
    write(
      'trickyPhones.txt',
      formatLines(
        phones.filter((phone) => htkName(phone) !== phone).map((phone) => `${phone} ${htkName(phone)}`)
      )
    )
    write('hmmFeatures.txt', formatLines(contextFeatures))
    return { files, labelled }
  } finally {
    ledger.save()
  }
}
