import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Prompt } from '../../../common/contracts/script'
import { addText } from '../../corpus/corpus'
import { createProject } from '../../project/create'
import type { Project } from '../../project/project'
import type { RunningJob } from '../../runtime/job'
import { packageFile } from '../../runtime/package-files'
import { onLane } from '../../runtime/lanes'
import { selectScript } from '../../script/service'
import { listPrompts } from '../../script/store'
import { checkTakes } from '../../checks/check'
import { startSession } from '../../takes/sessions'
import { listSpeakers } from '../../takes/speakers'
import { addTakes, newTakeFile } from '../../takes/store'
import type DemoWorker from './demo.worker'
import { discard } from '../../runtime/patience'

export const demoName = 'Demo'
const scriptName = 'demo'
const promptCount = 60
/** Enough to build a voice from, with prompts left over for the user to record. */
const takeCount = 30

async function addSyntheticTakes(project: Project, prompts: Prompt[], job: RunningJob): Promise<void> {
  const [speaker] = listSpeakers(project)
  const session = startSession(project, { speaker: speaker.id, device: 'eSpeak NG (synthetic)' }).id
  const takes = prompts.map(({ id, text }) => ({ prompt: id, text, ...newTakeFile(project, id, speaker.id) }))
  const reader = onLane<typeof DemoWorker>('batch', 'demo')
  const audio = await reader.run('read', { language: project.language, takes }, job)
  addTakes(
    project,
    takes.map(({ prompt, file }, index) => ({ prompt, file, session, synthetic: true, ...audio[index] }))
  )
  await checkTakes(project, 'all', job, { words: false })
}

async function fill(project: Project, job: RunningJob): Promise<void> {
  await addText(
    project,
    'Demo sentences',
    readFileSync(packageFile('resources', 'demo-sentences.txt'), 'utf8'),
    job
  )
  const description = 'The first takes are synthetic, spoken by eSpeak NG.'
  await selectScript(project, { name: scriptName, description, settings: { sentences: promptCount } }, job)
  await addSyntheticTakes(project, listPrompts(project).slice(0, takeCount), job)
}

/** Makes the demo project: sentences, a script, and synthetic takes. If that fails or is cancelled, nothing of it is left. */
export async function createDemo(folder: string, job: RunningJob): Promise<Project> {
  const before = existsSync(folder) ? readdirSync(folder) : undefined
  const project = createProject(folder, { name: demoName, language: 'en-US' })
  try {
    await fill(project, job)
    return project
  } catch (error) {
    await project.close()
    const made = before ? readdirSync(folder).filter((name) => !before.includes(name)) : ['.']
    for (const name of made) discard(join(folder, name))
    throw error
  }
}
