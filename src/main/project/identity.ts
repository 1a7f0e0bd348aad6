import { createHash, randomBytes } from 'node:crypto'
import { z } from 'zod'

/** Names a project or a row in every copy of a project, which a row's number does not: 32 hexadecimal digits. */
export const Uid = z.string().regex(/^[0-9a-f]{32}$/)
export type Uid = z.infer<typeof Uid>

export function newUid(): Uid {
  return randomBytes(16).toString('hex')
}

/** For what was saved in format 1. Projects hold the results, so the form must not change. */
export function derivedUid(kind: string, ...facts: unknown[]): Uid {
  return createHash('sha256')
    .update(JSON.stringify([kind, ...facts]))
    .digest('hex')
    .slice(0, 32)
}
