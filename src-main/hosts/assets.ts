import { readFile } from 'node:fs/promises'
import { extname, resolve, sep } from 'node:path'

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
  '.woff': 'font/woff',
  '.ttf': 'font/ttf'
}

/** The component library writes its styles at run time, hence the inline styles. */
const POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'"
].join('; ')

export interface Asset {
  body: Buffer
  headers: Record<string, string>
}

/** The renderer's file at a URL path, or null where there is none inside `folder`. */
export async function readAsset(folder: string, urlPath: string): Promise<Asset | null> {
  try {
    const path = resolve(folder, decodeURIComponent(urlPath).replace(/^\//, '') || 'index.html')
    const type = TYPES[extname(path)]
    if (!type || !path.startsWith(resolve(folder) + sep)) return null
    const headers = {
      'Content-Type': type,
      'Content-Security-Policy': POLICY,
      'X-Content-Type-Options': 'nosniff',
      'Referrer-Policy': 'no-referrer',
      'Cache-Control': 'no-cache'
    }
    return { body: await readFile(path), headers }
  } catch {
    return null
  }
}
