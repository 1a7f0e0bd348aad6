import { readFile } from 'node:fs/promises'
import { getMimeType } from 'hono/utils/mime'
import { contentPolicy } from '../../common/content-policy'
import { packageFile } from '../runtime/package-files'

/** Answers a request for the renderer's page or one of its assets, in either host. Nothing else is there. */
export async function pageFile(path: string): Promise<Response> {
  const name = path === '/' ? 'index.html' : /^\/(assets\/\w[\w.-]*)$/.exec(path)?.[1]
  const body = name && (await readFile(packageFile('out', 'renderer', name)).catch(() => undefined))
  if (!name || !body) return new Response('Not found', { status: 404 })
  return new Response(body, {
    headers: {
      'Content-Type': getMimeType(name) ?? 'application/octet-stream',
      'Content-Security-Policy': contentPolicy,
      'X-Content-Type-Options': 'nosniff',
      'Referrer-Policy': 'same-origin'
    }
  })
}
