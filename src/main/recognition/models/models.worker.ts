import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Job } from '../../runtime/job'
import { serveTasks } from '../../runtime/worker-tasks'
import { configFiles, readGeneration } from '../config'
import { Recogniser } from '../recogniser'
import { weightFiles } from '../safetensors'
import { tokenizerFiles } from '../tokenizer'
import { codeOfName } from './languages'

/** Loads a folder's model. Returns the files that it needs, and the one language that it was made for, if it says. */
function tryModel(folder: string, job: Job): { files: string[]; language?: string } {
  const { isMultilingual } = new Recogniser(folder, job)
  const { language } = readGeneration(folder)
  return {
    files: [
      ...configFiles.filter((name) => existsSync(join(folder, name))),
      ...tokenizerFiles(folder),
      ...weightFiles(folder)
    ],
    language: isMultilingual ? codeOfName(language ?? '') : 'en'
  }
}

export default serveTasks({ tryModel })
