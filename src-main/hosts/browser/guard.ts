import { randomBytes, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'
import { TOKEN_PARAMETER } from '../../../src-shared/api/browser-host'

/** Any port passes, since an SSH tunnel may forward from another one. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i

export interface Refusal {
  status: 401 | 403
  reason: string
}

/** Admits only the page that was opened with this program's token, from this machine. */
export class Guard {
  readonly token = randomBytes(24).toString('base64url')
  // A browser sends a cookie to every port of a host, so it unlocks only the page's own files.
  private readonly assetKey = randomBytes(24).toString('base64url')
  private readonly cookieName = `relaylab-${randomBytes(4).toString('hex')}`

  get assetCookie(): string {
    return `${this.cookieName}=${this.assetKey}; HttpOnly; SameSite=Strict; Path=/`
  }

  refusal({ headers }: IncomingMessage, url: URL, wants: 'asset' | 'workbench'): Refusal | null {
    // A foreign Host is a DNS rebinding; a foreign Origin is another site's page.
    if (!LOOPBACK_HOST.test(headers.host ?? '')) return { status: 403, reason: 'RelayLab answers only on localhost.' }
    if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`) {
      return { status: 403, reason: 'RelayLab answers only its own page.' }
    }
    if (isSame(url.searchParams.get(TOKEN_PARAMETER), this.token)) return null
    const cookies = headers.cookie?.split(/;\s*/) ?? []
    if (wants === 'asset' && cookies.some((cookie) => isSame(cookie, `${this.cookieName}=${this.assetKey}`)))
      return null
    return {
      status: 401,
      reason: 'The token is missing or wrong. Open the address that relaylab printed when it started.'
    }
  }
}

function isSame(given: string | null, secret: string): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(secret)]
  return a.length === b.length && timingSafeEqual(a, b)
}
