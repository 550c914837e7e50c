import { contextBridge, ipcRenderer } from 'electron'
import type { Bridge, Reply } from '../../../src-shared/api'
import type { AppEvent } from '../../../src-shared/api/state'
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels'

const bridge: Bridge = {
  call: (method, input) => ipcRenderer.invoke(CALL_CHANNEL, method, input) as Promise<Reply>,
  // The IPC event itself would hand the page a way to send anything.
  listen: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_, event: AppEvent) => listener(event))
}

contextBridge.exposeInMainWorld('relaylab', bridge)
