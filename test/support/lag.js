// LAG=800,200,2 makes the host's messages 800 ms late, the page's 200 ms late, and the page's processor twice as slow.
const [toPageMs = 0, toHostMs = 0, slowdown = 1] = process.env.LAG ? process.env.LAG.split(',').map(Number) : []

/** Timers of one length fire in the order in which they were set, so messages keep theirs. */
const delayed = (ms, deliver) => (ms > 0 ? (text) => void setTimeout(deliver, ms, text) : deliver)

/** From the page's next load on, `receive(text, route)` gets the host's messages in its place. The last call wins. */
export function interceptHost(page, receive) {
  return page.routeWebSocket(/socket/, (route) => {
    const host = route.connectToServer()
    host.onMessage(delayed(toPageMs, (text) => receive(text, route)))
    route.onMessage(delayed(toHostMs, (text) => host.send(text)))
  })
}

/** Shows up a test that waits for one thing and then relies on another. Without LAG it does nothing. */
export async function addLag(page) {
  if (toPageMs > 0 || toHostMs > 0) await interceptHost(page, (text, route) => route.send(text))
  if (slowdown > 1) {
    const session = await page.context().newCDPSession(page)
    await session.send('Emulation.setCPUThrottlingRate', { rate: slowdown })
  }
}
