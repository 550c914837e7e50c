// Gives a forked process the face of an Electron utility process, then runs its entry file.
import { pathToFileURL } from 'node:url'

const send = process.send.bind(process)
process.send = undefined
process.parentPort = {
  postMessage: (message) => void send(message, () => undefined),
  on: (_, listener) => process.on('message', (data) => listener({ data, ports: [] }))
}
await import(pathToFileURL(process.argv[2]))
