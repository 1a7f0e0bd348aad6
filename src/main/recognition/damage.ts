import { readFileSync, statSync } from 'node:fs'
import type { z } from 'zod'
import { UserError } from '../../common/failure'
import { errorCode, explain } from '../runtime/errors'

/** Several times the largest that a Whisper has, which is its tokenizer. */
const maxTextBytes = 32 * 2 ** 20

export function damaged(file: string, cause: string): UserError {
  return new UserError('model-damaged', `The recogniser's file "${file}" cannot be used: ${cause}.`)
}

/** Words a failure to open or read one of a model's files. */
export function unreadable(file: string, error: unknown): unknown {
  return errorCode(error) === 'ENOENT' ? damaged(file, 'it is missing') : explain(error, file)
}

export function readText(file: string): string {
  try {
    if (statSync(file).size > maxTextBytes) throw damaged(file, 'it is far too large')
    return readFileSync(file, 'utf8').replace(/^\uFEFF/, '')
  } catch (error) {
    throw unreadable(file, error)
  }
}

export function parseJson<T>(file: string, text: string, schema: z.ZodType<T>): T {
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch {
    throw damaged(file, 'it is damaged or incomplete')
  }
  const { data, error } = schema.safeParse(value)
  if (!error) return data
  const field = error.issues[0].path.join('.')
  throw damaged(file, `${field ? `its "${field}"` : 'its content'} is not that of a Whisper model`)
}

export function readJson<T>(file: string, schema: z.ZodType<T>): T {
  return parseJson(file, readText(file), schema)
}
