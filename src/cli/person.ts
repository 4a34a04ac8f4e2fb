import { once } from 'node:events'
import type { Identity } from '../server/auth/provider.ts'
import { OperatorError } from '../server/errors.ts'
import { erasePerson, hasFilesElsewhere } from '../server/people/erase-person.ts'
import { showPerson } from '../server/people/show-person.ts'
import { createSealer } from '../server/secrets.ts'
import { Environment } from '../server/settings/environment.ts'
import type { Store } from '../server/store/store.ts'
import type { Storage } from '../server/uploads/arrival.ts'
import { openFileStore } from '../server/uploads/open-file-store.ts'
import { readCommandLine, showsHelp, UsageError } from './command-line.ts'
import { DATA_HELP, printCounts, requireDatabase, storageSettings, withStore } from './office-storage.ts'

const HELP = `Usage: daxwaz person show USER [--data DIR]
       daxwaz person erase USER [--data DIR] [--allow-missing-files]

  show            Prints all that is held about a user, as JSON
  erase           Deletes it for good: submissions, drafts, files, invitations and sessions.
                  It asks nothing. After a failure, run it again

USER is the provider's id, as in an export. Run it with the server's settings; the server may be running.

${DATA_HELP}
  --allow-missing-files
                  Erase even though none of the user's files can be found`

export async function run(args: string[]): Promise<number> {
  if (showsHelp(args, HELP)) return 0
  const { values, positionals } = readCommandLine(args, {
    data: { type: 'string' },
    'allow-missing-files': { type: 'boolean', default: false },
  })
  const [action, user, ...others] = positionals
  if (action !== 'show' && action !== 'erase') throw new UsageError('Say show or erase.')
  if (!user || others.length > 0) throw new UsageError('Give one user. Put an id that has spaces in quotes.')
  const settings = requireDatabase(storageSettings(values.data))
  return withStore(settings, async (store) => {
    await findSealedSessions(store, user)
    if (action === 'show') await show(store, user)
    else await erase({ store, files: await openFileStore(settings) }, user, values['allow-missing-files'])
    return 0
  })
}

/** A session that version 0.1.0 began can be told to be this user's only by opening it. */
async function findSealedSessions(store: Store, user: string) {
  const secret = new Environment(process.env).text('COOKIE__SECRET') ?? (await store.records.find('demo', 'secret'))
  const sealer = secret === undefined ? undefined : createSealer(secret)
  const unread = await store.people.nameSessions((sealed) => sealer?.open<Identity>(sealed)?.claims.sub, user)
  if (unread > 0)
    console.error(`Sessions from before the upgrade were passed over (${unread}). Set the server's COOKIE__SECRET.`)
}

async function show(store: Store, user: string) {
  for await (const piece of showPerson(store, user)) {
    if (!process.stdout.write(piece)) await once(process.stdout, 'drain')
  }
}

async function erase(storage: Storage, user: string, allowMissingFiles: boolean) {
  if (!allowMissingFiles && (await hasFilesElsewhere(storage, user))) {
    throw new OperatorError(
      "Nothing was erased, because this user's files cannot be found. Give the server's S3__ settings or --data. " +
        'If the files are lost, add --allow-missing-files.',
    )
  }
  const counts = [...(await erasePerson(storage, user))].filter(([, count]) => count > 0)
  console.log(counts.length > 0 ? `Erased ${JSON.stringify(user)}:` : `Nothing is held about ${JSON.stringify(user)}.`)
  printCounts(counts)
}
