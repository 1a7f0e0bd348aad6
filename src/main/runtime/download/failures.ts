import { UserError } from '../../../common/failure'
import { errorCode } from '../errors'

/** A failure that another try may not meet. */
export class Interruption extends UserError {}

function wording(url: URL, cause: string): string {
  return `Cannot download "${url.origin}${url.pathname}": ${cause}`
}

export function failed(url: URL, cause: string): UserError {
  return new UserError('download-failed', wording(url, cause))
}

export function interrupted(
  url: URL,
  cause = 'the connection broke off. Check it and try again.'
): UserError {
  return new Interruption('download-failed', wording(url, cause))
}

export function refusal(url: URL, status: number, proxy?: URL): UserError {
  if (status === 407)
    return failed(
      url,
      'the proxy wants a name and password. Give them in HTTPS_PROXY, as in http://name:password@proxy:8080.'
    )
  const who = proxy ? `the server or the proxy ${proxy.host}` : 'the server'
  if (status === 429 || status === 408 || status >= 500)
    return interrupted(url, `${who} is busy or down (status ${status}). Try again later.`)
  if (status === 404 || status === 410)
    return failed(url, `the server has no such file (status ${status}). Check the address.`)
  return failed(url, `${who} refused (status ${status}). Try another network.`)
}

export function unreachable(url: URL, error: unknown, proxy?: URL): UserError {
  const code = errorCode(error) ?? 'no answer'
  if (/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(code)) {
    return failed(
      url,
      `its certificate is not trusted (${code}). Check this computer's date, or name your network's own certificate in NODE_EXTRA_CA_CERTS.`
    )
  }
  if (code === 'ECONNRESET' || code === 'EPIPE') return interrupted(url)
  return failed(
    url,
    proxy
      ? `the proxy ${proxy.host} cannot be reached (${code}). Check HTTPS_PROXY and HTTP_PROXY.`
      : `the server cannot be reached (${code}). Check the connection, or set HTTPS_PROXY if this network needs a proxy.`
  )
}
