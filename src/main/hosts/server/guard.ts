import { randomBytes, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

function matches(given: string | null | undefined, secret: string): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(secret)]
  return a.length === b.length && timingSafeEqual(a, b)
}

export interface Refusal {
  status: 401 | 403
  message: string
}

/** Decides which requests the browser host answers. */
export class Guard {
  readonly token = randomBytes(24).toString('hex')
  /**
   * The page's scripts and fonts cannot carry the token, so they go by a cookie. Browsers send cookies to every
   * port of a host, so it is another secret, and opens nothing but those files.
   */
  private readonly assetKey = randomBytes(24).toString('hex')

  cookie(request: IncomingMessage): string {
    return `bluethroat-${request.socket.localPort}=${this.assetKey}`
  }

  refusalOf(request: IncomingMessage): Refusal | undefined {
    const { host = '', origin, cookie = '' } = request.headers
    // A foreign Host is how a rebound DNS name arrives; a foreign Origin is another site's page.
    if (!['127.0.0.1', 'localhost'].some((name) => host === `${name}:${request.socket.localPort}`)) {
      return { status: 403, message: 'Bluethroat answers only at 127.0.0.1.' }
    }
    if (origin !== undefined && origin !== `http://${host}`) {
      return { status: 403, message: 'Bluethroat answers only its own page.' }
    }
    const [path, query] = (request.url ?? '').split('?')
    if (matches(new URLSearchParams(query).get('token'), this.token)) return undefined
    const isAsset = /^\/assets\/\w[\w.-]*$/.test(path)
    if (isAsset && cookie.split('; ').some((pair) => matches(pair, this.cookie(request)))) return undefined
    return {
      status: 401,
      message: 'Open the whole address that Bluethroat printed when it started, with its token.'
    }
  }
}
