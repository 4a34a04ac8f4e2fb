/** Gives turns in the order in which they were asked for. */
export class Mutex {
  #last = Promise.resolve()

  /** Resolves to the function that ends the turn. */
  acquire(): Promise<() => void> {
    const previous = this.#last
    return new Promise((grant) => {
      this.#last = new Promise((release) => void previous.then(() => grant(release)))
    })
  }

  async run<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const release = await this.acquire()
    try {
      return await work()
    } finally {
      release()
    }
  }
}

/** A mutex for each key, kept only while someone has or wants a turn. */
export function keyedMutex() {
  const inUse = new Map<string, { mutex: Mutex; users: number }>()
  return async <Result>(key: string, work: () => Promise<Result>): Promise<Result> => {
    const entry = inUse.get(key) ?? { mutex: new Mutex(), users: 0 }
    inUse.set(key, entry)
    entry.users++
    try {
      return await entry.mutex.run(work)
    } finally {
      if (--entry.users === 0) inUse.delete(key)
    }
  }
}
