import { linkSync } from 'node:fs'
import { join } from 'node:path'
import { createProject } from '../src/main/project/create'
import { inTransaction } from '../src/main/project/database'
import { storeInspection } from '../src/main/checks/sound-findings'
import { inspectFile } from '../src/main/checks/sound/inspect-file'
import { addTakes, newTakeFile } from '../src/main/takes/store'
import { temporaryFile, temporaryFolder } from '../test/support/folders'
import { wavOf } from '../test/support/signals'
import { clipped, recordingIn, utterance } from '../test/support/takes'

/** The folder of a project with four takes of each of 5,000 prompts, one in seven of them flagged. Their files are links to two. */
export async function largeProject(): Promise<string> {
  const project = createProject(join(temporaryFolder(), 'project'), { language: 'en-US' })
  const texts = Array.from(
    { length: 5000 },
    (_, index) => `This is sentence number ${index}, of a usual length for a script.`
  )
  const { prompts, speaker, session } = recordingIn(project, texts)
  const originals = [utterance(1, 4), clipped(utterance(2, 4))].map((samples) =>
    temporaryFile('take.wav', wavOf(samples))
  )
  const inspections = await Promise.all(originals.map((path) => inspectFile({ path, synthetic: false })))
  const kindOf = (index: number): number => Number(index % 7 === 0)
  const takes = Array.from({ length: 20_000 }, (_, index) => {
    const prompt = prompts[index >> 2].id
    const { file, path } = newTakeFile(project, prompt, speaker.id)
    linkSync(originals[kindOf(index)], path)
    return { ...inspections[0], prompt, session: session.id, file }
  })
  inTransaction(project.db, () =>
    addTakes(project, takes).forEach((id, index) => storeInspection(project, id, inspections[kindOf(index)]))
  )
  await project.close()
  return project.folder
}
