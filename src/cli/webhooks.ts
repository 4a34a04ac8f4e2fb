import { randomBytes } from 'node:crypto'
import type { Store } from '../server/store/store.ts'
import { readCommandLine, showsHelp, UsageError } from './command-line.ts'
import { DATA_HELP, requireDatabase, storageSettings, withStore } from './office-storage.ts'

const HELP = `Usage: daxwaz webhooks [list]
       daxwaz webhooks retry EVENT...
       daxwaz webhooks retry --all
       daxwaz webhooks secret

"list" shows the events that WEBHOOKS__URL has not taken: each one's id, time, type and
reference, its last failure, and when it is next tried.
"retry" has the server send them now, and go on trying for another three days.
"secret" prints a new value for WEBHOOKS__SECRET.

  --all           Retry every failure
  --json          Print "list" as JSON
${DATA_HELP}`

export async function run(args: string[]): Promise<number> {
  if (showsHelp(args, HELP)) return 0
  const { values, positionals } = readCommandLine(args, {
    all: { type: 'boolean' },
    json: { type: 'boolean' },
    data: { type: 'string' },
  })
  const [action = 'list', ...ids] = positionals
  const storage = () => requireDatabase(storageSettings(values.data))

  if (action === 'retry') {
    if (Boolean(values.all) === ids.length > 0) throw new UsageError('Give either the ids of events, or --all.')
    return withStore(storage(), (store) => retry(store, values.all ? undefined : ids))
  }
  if (action !== 'list' && action !== 'secret') throw new UsageError('Say list, retry or secret.')
  if (ids.length > 0 || values.all) throw new UsageError('Only "retry" takes events, or --all.')
  if (action === 'list') return withStore(storage(), (store) => list(store, values.json))
  console.log(`whsec_${randomBytes(32).toString('base64')}`)
  return 0
}

async function list(store: Store, asJson?: boolean): Promise<number> {
  const failures = []
  for await (const { failedAt, retryAt, ...rest } of store.deliveries.failures()) {
    failures.push({ ...rest, failedAt: new Date(failedAt).toJSON(), retryAt: retryAt && new Date(retryAt).toJSON() })
  }
  if (asJson) console.log(JSON.stringify(failures, null, 2))
  else if (failures.length === 0) console.error('No webhook has failed.')
  else {
    for (const { event, failure, retryAt } of failures) {
      const next = retryAt ? `next try ${retryAt}` : 'given up'
      console.log([event.id, event.at, event.type, event.reference, failure.replace(/\p{Cc}/gu, ' '), next].join('\t'))
    }
  }
  return 0
}

async function retry(store: Store, ids?: string[]): Promise<number> {
  let [count, exitCode] = [0, 0]
  for (const id of ids ? new Set(ids) : [undefined]) {
    const found = await store.deliveries.retry(Date.now(), id)
    count += found
    if (id === undefined || found > 0) continue
    console.error(`${id} is not among the failures.`)
    exitCode = 1
  }
  console.log(`${count} queued, to be sent by a running server that has WEBHOOKS__URL.`)
  return exitCode
}
