import { setImmediate as nextTurn } from 'node:timers/promises'
import { StorageUnavailable } from '../errors.ts'

const MAX_GROUP = 64

interface Waiting<Item, Result> {
  item: Item
  resolve(result: Result): void
  reject(error: unknown): void
}

/**
 * Lets writes that arrive together share one transaction, and so one wait for the disk. `commit` writes all of its
 * items or none. Each caller is answered only after the commit, and one item's fault does not fail the others.
 */
export function groupCommit<Item, Result>(commit: (items: Item[]) => Promise<Result[]>) {
  const queue: Waiting<Item, Result>[] = []
  let isDraining = false

  async function write(group: Waiting<Item, Result>[]): Promise<void> {
    try {
      const results = await commit(group.map(({ item }) => item))
      results.forEach((result, index) => group[index]?.resolve(result))
    } catch (error) {
      if (group.length === 1 || error instanceof StorageUnavailable) group.forEach(({ reject }) => reject(error))
      else for (const waiting of group) await write([waiting])
    }
  }

  async function drain() {
    isDraining = true
    while (queue.length > 0) {
      await nextTurn()
      await write(queue.splice(0, MAX_GROUP))
    }
    isDraining = false
  }

  return (item: Item) =>
    new Promise<Result>((resolve, reject) => {
      queue.push({ item, resolve, reject })
      if (!isDraining) void drain()
    })
}
