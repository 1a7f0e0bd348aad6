import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { damagedFile, readBytes } from '../marytts/binary'
import { AllophonesShape } from '../marytts/language/phone-shape'
import { isInside } from '../runtime/files'
import { createFrontend, type Frontend } from './frontend'

const languageFile = 'language.json'
const rulesFile = 'language.rules'

const Words = z.array(z.tuple([z.string(), z.string()]))
const SavedLanguage = z.object({
  tag: z.string(),
  allophones: AllophonesShape.optional(),
  confirmed: Words,
  lexicon: Words,
  functionWords: z.array(z.tuple([z.string(), z.boolean()])),
  hasRules: z.boolean()
})

/** All that the front end knows, as files from which it can be loaded without its project. */
export function frontendFiles({ data }: Frontend): Map<string, string | Uint8Array> {
  const saved: z.infer<typeof SavedLanguage> = {
    tag: data.tag,
    allophones: data.allophones,
    confirmed: [...data.confirmed],
    lexicon: [...data.lexicon],
    functionWords: [...data.functionWords],
    hasRules: data.rules !== undefined
  }
  const files = new Map<string, string | Uint8Array>([[languageFile, JSON.stringify(saved)]])
  return data.rules ? files.set(rulesFile, data.rules) : files
}

export async function loadSavedFrontend(folder: string): Promise<Frontend> {
  const { tag, allophones, confirmed, lexicon, functionWords, hasRules } = parseSaved(folder)
  return createFrontend({
    tag,
    allophones,
    confirmed: new Map(confirmed),
    lexicon: new Map(lexicon),
    functionWords: new Map(functionWords),
    rules: hasRules ? readInside(folder, rulesFile) : undefined
  })
}

function parseSaved(folder: string): z.infer<typeof SavedLanguage> {
  const text = readInside(folder, languageFile).toString()
  try {
    return SavedLanguage.parse(JSON.parse(text))
  } catch {
    throw damagedFile(join(folder, languageFile), 'it does not describe a language')
  }
}

function readInside(folder: string, name: string): Buffer {
  const path = join(folder, name)
  if (existsSync(path) && !isInside(folder, path))
    throw damagedFile(path, 'it is a link to a file outside its folder')
  return readBytes(path)
}
