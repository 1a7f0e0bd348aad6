import { createReadStream, statSync } from 'node:fs'
import { basename } from 'node:path'
import { Readable } from 'node:stream'
import type { HttpBindings } from '@hono/node-server'
import { Hono } from 'hono'
import { outcomeOf, toFailure } from '../../runtime/errors'
import type { Workspace } from '../../studio/workspace'
import { pageFile } from '../page-files'
import type { Guard } from './guard'
import type { Uploads } from './uploads'

/** A report is shown in a sandbox, where it has no scripts and is not of the app's origin. */
const reportHeaders = {
  'Content-Type': 'text/html; charset=utf-8',
  'Content-Security-Policy': "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:"
}

function sendFile(path: string, asReport: boolean): Response {
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats?.isFile()) return new Response('Not found', { status: 404 })
  const downloadHeaders = {
    'Content-Type': 'application/octet-stream',
    'Content-Disposition': `attachment; filename*=UTF-8''${encodeURIComponent(basename(path)).replaceAll("'", '%27')}`
  }
  return new Response(Readable.toWeb(createReadStream(path)) as ReadableStream, {
    headers: { ...(asReport ? reportHeaders : downloadHeaders), 'Content-Length': String(stats.size) }
  })
}

/** Everything that the browser host serves over HTTP. Commands and events go over the socket. */
export function routes(
  workspace: Workspace,
  guard: Guard,
  uploads: Uploads
): Hono<{ Bindings: HttpBindings }> {
  const app = new Hono<{ Bindings: HttpBindings }>()

  app.use(async (context, next) => {
    const refusal = guard.refusalOf(context.env.incoming)
    return refusal ? context.text(refusal.message, refusal.status) : next()
  })

  app.put('/uploads', async (context) => {
    const { batch = '', name = '', modified } = context.req.query()
    const outcome = await outcomeOf(async () =>
      workspace.grants.add(await uploads.receive(batch, name, Number(modified), context.env.incoming))
    )
    return context.json(outcome, outcome.ok ? 200 : 400)
  })

  app.get('/files', (context) =>
    sendFile(workspace.allow(context.req.query('path') ?? ''), 'report' in context.req.query())
  )

  app.get('/log', () => sendFile(workspace.log.existingFile(), false))

  app.get('*', async (context) => {
    const response = await pageFile(context.req.path)
    if (context.req.path === '/') {
      response.headers.set(
        'Set-Cookie',
        `${guard.cookie(context.env.incoming)}; Path=/assets; HttpOnly; SameSite=Strict`
      )
    }
    return response
  })

  app.onError((error, context) => {
    const { code, message } = toFailure(error)
    return context.text(message, code === 'path-not-allowed' ? 403 : 400)
  })
  return app
}
