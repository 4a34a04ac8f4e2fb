import { once } from 'node:events'
import { createServer, request, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'

export type Network = Awaited<ReturnType<typeof startNetwork>>

/** A proxy on loopback between a browser and the server, since not every driver can hold or refuse a request. */
export async function startNetwork() {
  let serverPort = ''
  let held: (() => void)[] | undefined
  let isCut = false

  function forward(incoming: IncomingMessage, outgoing: ServerResponse): void {
    const { method, headers, url: path } = incoming
    const onward = request({ host: '127.0.0.1', port: serverPort, method, headers, path }, (reply) =>
      reply.pipe(outgoing.writeHead(reply.statusCode ?? 502, reply.headers)),
    )
    incoming.pipe(onward.on('error', () => outgoing.destroy()))
  }

  const proxy = createServer((incoming, outgoing) => {
    if (isCut) outgoing.destroy()
    else if (held && /^\/assets\/.*\.js$/.test(incoming.url ?? '')) held.push(() => forward(incoming, outgoing))
    else forward(incoming, outgoing)
  })
  await once(proxy.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`,
    forwardTo: (url: string) => void (serverPort = new URL(url).port),
    holdScripts: () => void (held = []),
    releaseScripts() {
      for (const release of held ?? []) release()
      held = undefined
    },
    /** As when the internet is cut, the device itself goes on saying that it is online. */
    setCut: (value: boolean) => void (isCut = value),
    close: () => proxy.close().closeAllConnections(),
  }
}
