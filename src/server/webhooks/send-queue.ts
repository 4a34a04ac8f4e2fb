import type { Delivery } from '../store/deliveries.ts'

const AT_ONCE = 16

/** Sends several deliveries at once, but those of one submission in turn, so that they arrive in order. */
export function sendQueue(send: (delivery: Delivery) => Promise<void>) {
  const waiting: Delivery[] = []
  const underWay = new Map<string, Promise<void>>()

  function startMore() {
    while (underWay.size < AT_ONCE) {
      const index = waiting.findIndex(({ event }) => !underWay.has(event.submission))
      const [delivery] = index < 0 ? [] : waiting.splice(index, 1)
      if (!delivery) return
      const { submission } = delivery.event
      const sending = send(delivery).finally(() => {
        underWay.delete(submission)
        startMore()
      })
      underWay.set(submission, sending)
    }
  }

  return {
    add(deliveries: Delivery[]) {
      waiting.push(...deliveries)
      startMore()
    },

    /** Drops those that have not been started, and waits for the rest. */
    async stop() {
      waiting.length = 0
      await Promise.all(underWay.values())
    },
  }
}
