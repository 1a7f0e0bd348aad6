import type { PromptId, SentenceId } from '../../common/contracts/ids'
import {
  type Features,
  featuresOfSentence,
  featuresOfText,
  loadInventory,
  type PhoneInventory
} from '../corpus/features'
import { sentenceFinder } from '../corpus/sentences'
import { loadFrontend } from '../project/frontend'
import type { Frontend } from '../pronunciation/frontend'
import { connectToCorpus, connectToProject, type Database, withDatabase } from '../project/database'

/** A text with its selection features, and its id if the corpus has it. */
export interface Transcribed {
  text: string
  id?: SentenceId
  features: Features
}

export interface ProjectRequest {
  folder: string
  /** The prompts that have been recorded. Scripts know nothing of takes, so the caller says. */
  recorded?: readonly PromptId[]
}

/** A worker's view of a project. It sees one state of the corpus throughout, even while an import runs. */
export class ProjectReader {
  readonly inventory: PhoneInventory
  readonly findSentence: (text: string) => SentenceId | undefined

  constructor(
    readonly folder: string,
    readonly db: Database,
    readonly corpus: Database,
    readonly recorded: readonly PromptId[]
  ) {
    this.inventory = loadInventory(corpus)
    this.findSentence = sentenceFinder(corpus)
  }

  frontend(): Promise<Frontend> {
    return loadFrontend(this.db)
  }

  /** Stored features are used where there are some, which spares starting eSpeak for a selected script. */
  async transcribe(texts: readonly string[]): Promise<Transcribed[]> {
    const result: Transcribed[] = []
    let frontend: Frontend | undefined
    for (const text of texts) {
      const id = this.findSentence(text)
      const stored = id && featuresOfSentence(this.corpus, id)
      const features = stored || featuresOfText(text, (frontend ??= await this.frontend()), this.inventory)
      result.push({ text, id, features })
    }
    return result
  }
}

export async function withProject<T>(
  { folder, recorded = [] }: ProjectRequest,
  work: (reader: ProjectReader) => T | Promise<T>
): Promise<T> {
  return withDatabase(connectToProject(folder), (db) =>
    withDatabase(connectToCorpus(folder), async (corpus) => {
      corpus.exec('BEGIN')
      return work(new ProjectReader(folder, db, corpus, recorded))
    })
  )
}
