import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import { UserError } from '../../../common/failure'
import { errorCode } from '../../runtime/errors'
import type { Places } from '../../studio/places'
import { Studio } from '../../studio/studio'
import { Guard } from './guard'
import { routes } from './routes'
import { acceptSockets } from './socket'
import { Uploads } from './uploads'

export interface ServerOptions {
  project?: string
  port: number
  places?: Places
}

export interface RunningServer {
  /** With the token in its query. */
  url: string
  close(): Promise<void>
}

/** The browser host: the same renderer and commands as the desktop's, on this computer's loopback address. */
export async function startServer({ project, port, places }: ServerOptions): Promise<RunningServer> {
  const studio = new Studio({ hasWindow: true, places })
  const guard = new Guard()
  const uploads = new Uploads()
  // An upload may be a whole Wikipedia dump, so requests have no time limit.
  const server = createServer(
    { requestTimeout: 0 },
    getRequestListener(routes(studio.workspace, guard, uploads).fetch)
  )
  const dropSockets = acceptSockets(server, studio, guard)
  try {
    await studio.workspace.resume(project)
    await once(server.listen(port, '127.0.0.1'), 'listening')
  } catch (error) {
    await studio.close()
    if (!['EADDRINUSE', 'EACCES'].includes(errorCode(error) ?? '')) throw error
    throw new UserError(
      'port-in-use',
      `Port ${port} is taken or not allowed. Give another, or --port 0 for a free one.`
    )
  }
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${guard.token}`,
    async close() {
      server.close()
      server.closeAllConnections()
      dropSockets()
      await studio.close()
      uploads.close()
    }
  }
}
