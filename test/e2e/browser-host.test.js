import { once } from 'node:events'
import { existsSync, readdirSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { WebSocket } from 'ws'
import { scratchFolder, startHost, startRelaylab } from '../support/program'

const folder = scratchFolder()
let host, port, token

beforeAll(async () => {
  host = await startHost(folder)
  port = new URL(host.url).port
  token = new URL(host.url).search
})
afterAll(() => host.stop())

async function get(path, headers = {}) {
  const [response] = await once(request({ host: '127.0.0.1', port, path, headers }).end(), 'response')
  return response.resume()
}

/** Gives the open socket, or the status that refused it. */
function connect(query, headers) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}/socket${query}`, { headers })
  return new Promise((resolve) => {
    socket.on('open', () => resolve(socket))
    socket.on('unexpected-response', (_, response) => resolve(response.statusCode))
  })
}

/** One call, as the page makes it; `answer` replies to a dialog. */
async function call(method, input, answer) {
  const socket = await connect(token)
  socket.send(JSON.stringify({ t: 'q', i: 'one', m: 'call', a: [method, input] }))
  return new Promise((resolve) =>
    socket.on('message', (data) => {
      const message = JSON.parse(data)
      if (message.t === 's') resolve(message.r)
      else if (message.i) socket.send(JSON.stringify({ t: 's', i: message.i, r: answer }))
    })
  ).finally(() => socket.close())
}

describe('the browser host', () => {
  it('listens on loopback, and serves the page only with the token', async () => {
    expect(new URL(host.url).hostname).toBe('127.0.0.1')
    const page = await get(`/${token}`)
    expect([page.statusCode, page.headers['content-security-policy']]).toEqual([
      200,
      expect.stringContaining("default-src 'self'")
    ])
    for (const path of ['/', '/index.html', '/?token=', `/${token}x`]) expect((await get(path)).statusCode).toBe(401)
    expect(await connect('')).toBe(401)
  })

  it('lets its cookie reach the page’s files, but not the workbench', async () => {
    const cookie = (await get(`/${token}`)).headers['set-cookie'][0].split(';')[0]
    expect((await get('/index.html', { cookie })).statusCode).toBe(200)
    expect(await connect('', { cookie })).toBe(401)
  })

  it.each([
    { host: 'relaylab.example' },
    { host: 'localhost.example:80' },
    { origin: 'http://relaylab.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' }
  ])('refuses %j even with the token', async (headers) => {
    expect((await get(`/${token}`, headers)).statusCode).toBe(403)
    expect(await connect(token, headers)).toBe(403)
  })

  it.each(['/../main/cli.js', '/..%2fmain%2fcli.js', '/%2e%2e%5cmain%5ccli.js', '/%00.js', '/%zz.js', '/transfer/x'])(
    'has nothing at %s',
    async (path) => {
      expect((await get(path + token)).statusCode).toBe(404)
    }
  )

  it('checks every message, and outlives nonsense', async () => {
    expect(await call('constructor', {})).toMatchObject({
      ok: false,
      message: expect.stringContaining('no such method')
    })
    expect(await call('setPreferences', { workers: -1 })).toMatchObject({ ok: false, issue: { field: 'workers' } })
    expect(await call('openProject', { path: 'other.relaylab' })).toMatchObject({ ok: false })
    for (const nonsense of [
      '{',
      'null',
      '{"t":"q","i":"x","m":"call","a":7}',
      '{"t":"q","i":"x","m":"__proto__","a":[]}',
      '{"t":"s","i":"x"}'
    ]) {
      const socket = await connect(token)
      socket.send(nonsense)
      socket.close()
      await once(socket, 'close')
    }
    expect(await call('getState', {})).toMatchObject({ ok: true })
  })

  it('keeps the page’s projects inside its one folder', async () => {
    expect(await call('openProject', {}, '../outside')).toMatchObject({
      ok: false,
      message: expect.stringContaining('no such project')
    })
    expect(await call('newProject', {}, '../outside')).toEqual({ ok: true, value: true })
    expect(readdirSync(folder)).toContain('_outside.relaylab')
    expect(existsSync(join(folder, '../outside.relaylab'))).toBe(false)
  })

  it.skipIf(process.platform !== 'linux')('stands in for the desktop app, saying why in one line', async () => {
    const env = { PATH: '', RELAYLAB_CONFIG_DIR: folder, BROWSER: '/bin/true' }
    const started = startRelaylab(folder, [], { env })
    const [address] = await once(started.child.stdout, 'data')
    started.child.kill()
    expect(String(address)).toMatch(/^http:\/\/127.0.0.1:\d+\/\?token=/)
    expect((await started.ended).stderr.split('\n')[0]).toMatch(
      /cannot start, because there is no display; opening RelayLab in a browser/
    )
  })
})
