import { createHash } from 'node:crypto'
import { dirname } from 'node:path'
import { layout } from '../../project/layout'
import type { Project } from '../../project/project'
import { toFailure } from '../../runtime/errors'
import { writeAtomically } from '../../runtime/files'
import type { RunningJob } from '../../runtime/job'
import { listPrompts, oneLine, setSpokenFile } from '../../script/store'
import { makeDurableFolder } from '../../takes/files'
import type { Adopted } from '../import/adopt'
import type { Source } from '../import/source'
import { batchThreads } from '../workers'
import { adoptOptions } from './options'

/** Takes over what a Redstart folder has beside prompts and takes: its spoken prompts and its options. */
export async function adoptRedstartExtras(
  project: Project,
  adopted: Adopted,
  source: Source,
  job: RunningJob
): Promise<void> {
  const spoken = new Map(
    source.prompts.map(({ name, spoken }) => [adopted.prompts.get(oneLine(name)), spoken])
  )
  const prompts = listPrompts(project, adopted.script.id).filter(
    ({ id, spokenFile }) => spoken.get(id) && !spokenFile
  )
  for (const [done, prompt] of prompts.entries()) {
    job.throwIfCancelled()
    job.progress({ done, total: prompts.length, detail: 'Spoken prompts' })
    try {
      const { bytes } = await project.service(batchThreads).run('readAsWav', spoken.get(prompt.id)!)
      const file = `${layout.spokenPrompts}/${createHash('sha256').update(bytes).digest('hex').slice(0, 24)}.wav`
      makeDurableFolder(dirname(project.path(file)))
      writeAtomically(project.path(file), bytes, { durable: true })
      setSpokenFile(project, prompt.id, file)
    } catch (error) {
      source.refused.push(toFailure(error).message)
    }
  }
  if (source.options) adoptOptions(project, source.options)
}
