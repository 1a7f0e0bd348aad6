import type { Agent } from 'node:http'
import { BlockList, isIP } from 'node:net'
import { UserError } from '../../../common/failure'

function setting(name: string): string | undefined {
  return process.env[name.toLowerCase()] || process.env[name] || undefined
}

export const unbracketed = (host: string): string => host.replace(/^\[|\]$/g, '')

function isInSubnet(address: string, subnet: string): boolean {
  const [first, bits] = subnet.split('/')
  const version = isIP(first)
  if (version === 0 || isIP(address) !== version || !(Number(bits) <= (version === 4 ? 32 : 128)))
    return false
  const family = version === 4 ? 'ipv4' : 'ipv6'
  const list = new BlockList()
  list.addSubnet(first, Number(bits), family)
  return list.check(address, family)
}

/** An entry of NO_PROXY is `*`, a subnet, or a host with all below it and perhaps a port. */
function isExempt(url: URL, entry: string): boolean {
  const host = unbracketed(url.hostname)
  if (entry === '*' || entry === host) return true
  if (/\/\d+$/.test(entry)) return isInSubnet(host, entry)
  const [, name, port] = /^\*?\.?(.*?)(?::(\d+))?$/.exec(entry)!
  if (port && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false
  return name !== '' && `.${host}`.endsWith(`.${unbracketed(name)}`)
}

/** The proxy that the environment names for an address, by the variables that curl reads. */
export function proxyFor(url: URL): URL | undefined {
  const name = [url.protocol === 'https:' ? 'HTTPS_PROXY' : 'HTTP_PROXY', 'ALL_PROXY'].find(setting)
  const exemptions =
    setting('NO_PROXY')
      ?.toLowerCase()
      .split(/[\s,]+/) ?? []
  if (!name || exemptions.some((entry) => isExempt(url, entry))) return undefined
  const written = setting(name)!.trim()
  try {
    const proxy = new URL(written.includes('://') ? written : `http://${written}`)
    if (/^https?:$/.test(proxy.protocol)) return proxy
  } catch {
    // The value is not repeated below, since it may hold a password.
  }
  throw new UserError(
    'bad-proxy',
    `${name} does not name an HTTP proxy. Set it to one such as http://proxy:8080, or unset it.`
  )
}

/** `signal` also ends a connection to the proxy that is still being made. */
export async function agentFor(url: URL, proxy: URL, signal: AbortSignal): Promise<Agent> {
  if (url.protocol === 'https:')
    return new (await import('https-proxy-agent')).HttpsProxyAgent(proxy, { signal })
  return new (await import('http-proxy-agent')).HttpProxyAgent(proxy, { signal })
}
