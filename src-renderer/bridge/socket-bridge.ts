import { createBirpc } from 'birpc'
import { ref, shallowRef } from 'vue'
import type { Bridge } from '../../src-shared/api'
import { SOCKET_PATH, TOKEN_PARAMETER } from '../../src-shared/api/browser-host'
import type { HostFunctions, PageFunctions, ProjectChoice } from '../../src-shared/api/browser-host'
import type { AppEvent } from '../../src-shared/api/state'

/** Set while the browser host waits for the user to choose a project. */
export const projectPrompt = shallowRef<(ProjectChoice & { answer(name: string | null): void }) | null>(null)

export const isDisconnected = ref(false)

const LOST = 'The connection to RelayLab is lost. Start it again and open the address that it prints.'

const withToken = (path: string): string =>
  `${path}?${TOKEN_PARAMETER}=${new URLSearchParams(location.search).get(TOKEN_PARAMETER) ?? ''}`

/** The bridge of the browser host. */
export function socketBridge(): Bridge {
  const listeners: ((event: AppEvent) => void)[] = []
  const socket = new WebSocket(`ws://${location.host}${withToken(SOCKET_PATH)}`)
  const opened = new Promise((resolve) => socket.addEventListener('open', resolve))
  const page: PageFunctions = {
    event: (event) => listeners.forEach((listener) => listener(event)),
    chooseProject,
    upload,
    uploadNext,
    download
  }
  const host = createBirpc<HostFunctions, PageFunctions>(page, {
    post: (text: string) => void opened.then(() => socket.send(text)),
    on: (receive) => socket.addEventListener('message', ({ data }) => receive(data)),
    serialize: (message) =>
      JSON.stringify(message, (_, value: unknown) => (value instanceof Error ? value.message : value)),
    deserialize: (text: string) => JSON.parse(text) as unknown,
    timeout: -1
  })
  socket.addEventListener('close', () => {
    isDisconnected.value = true
    host.$close()
  })
  return {
    call: (method, input) => host.call(method, input).catch(() => ({ ok: false, message: LOST })),
    listen: (listener) => void listeners.push(listener)
  }
}

function chooseProject(choice: ProjectChoice): Promise<string | null> {
  projectPrompt.value?.answer(null)
  return new Promise((resolve) => {
    const answer = (name: string | null): void => {
      projectPrompt.value = null
      resolve(name)
    }
    projectPrompt.value = { ...choice, answer }
  })
}

/** Picked files that the host has not asked for yet, the next one last. */
let waiting: File[] = []

async function upload(url: string, extensions: readonly string[], several = false): Promise<string | null> {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: several,
    accept: extensions.map((extension) => `.${extension}`).join()
  })
  await new Promise((resolve) => {
    input.onchange = input.oncancel = resolve
    input.click()
  })
  waiting = Array.from(input.files ?? []).reverse()
  return uploadNext(url)
}

async function uploadNext(url: string): Promise<string | null> {
  const file = waiting.pop()
  if (!file) return null
  await transfer(url, { method: 'PUT', body: file })
  return file.name
}

async function download(url: string, name: string): Promise<void> {
  const href = URL.createObjectURL(await (await transfer(url)).blob())
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}

async function transfer(url: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(withToken(url), init)
  if (!response.ok) throw new Error(await response.text())
  return response
}
