import type { z } from 'zod'

/** Nothing for JSON that is absent, damaged or of another shape. */
export function parseJson<T>(json: string | null | undefined, schema: z.ZodType<T>): T | undefined {
  try {
    return json ? schema.safeParse(JSON.parse(json)).data : undefined
  } catch {
    return undefined
  }
}
