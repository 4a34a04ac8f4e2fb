import { isUserId } from '../server/auth/provider.ts'
import { searchUsers } from '../server/auth/user-search.ts'
import { Environment } from '../server/settings/environment.ts'
import { readUserSearchSettings } from '../server/settings/user-search-settings.ts'
import type { StorageSettings } from '../server/settings/storage-settings.ts'
import { readCommandLine, showsHelp, UsageError } from './command-line.ts'
import { DATA_HELP, hasDatabase, requireDatabase, storageSettings, withStore } from './office-storage.ts'

const HELP = `Usage: daxwaz access list [FORM]
       daxwaz access grant FORM USER...
       daxwaz access revoke FORM USER...
       daxwaz access search TEXT

Says who may see and send a form that has "__access": "invited"; or, with --staff, who reads
and answers its submissions. A change holds at once.
USER is the provider's id for a user (the "sub" claim); under the demo sign-in it is the name.
"search" finds those ids through the provider's API, with the USER_SEARCH__ settings.

  --staff         List, grant or revoke the form's staff, and not its invitations
  --json          Print "list" and "search" as JSON
${DATA_HELP}`

/** The two lists that the command keeps, and how it speaks of each. */
const ROLES = {
  invited: { list: 'invitations', phrase: 'invited to', whenEmpty: 'Nobody is invited.' },
  staff: { list: 'staff', phrase: 'staff of', whenEmpty: 'Nobody is staff.' },
} as const

type Role = (typeof ROLES)[keyof typeof ROLES]

export async function run(args: string[]): Promise<number> {
  if (showsHelp(args, HELP)) return 0
  const { values, positionals } = readCommandLine(args, {
    json: { type: 'boolean' },
    staff: { type: 'boolean' },
    data: { type: 'string' },
  })
  const [action, ...operands] = positionals
  const [form, ...users] = operands
  const role = values.staff ? ROLES.staff : ROLES.invited
  const storage = () => storageSettings(values.data)

  if (action === 'search') {
    const text = operands.join(' ').trim()
    if (!text) throw new UsageError('Give the text to search for.')
    const found = await searchUsers(readUserSearchSettings(new Environment(process.env)), text)
    return print(found, values.json, 'Nobody was found.')
  }
  if (action === 'list') {
    if (users.length > 0) throw new UsageError('Give at most one form.')
    return withStore(requireDatabase(storage()), async (store) => {
      const rows = (await store[role.list].list(form)).map((row) => ({
        ...row,
        grantedAt: new Date(row.grantedAt).toJSON(),
      }))
      return print(rows, values.json, role.whenEmpty)
    })
  }
  if (action !== 'grant' && action !== 'revoke') throw new UsageError('Say list, grant, revoke or search.')
  if (!form || users.length === 0) throw new UsageError(`Give a form and at least one user: ${action} FORM USER.`)
  if (!users.every(isUserId)) throw new UsageError("A user's id is 1 to 255 characters, with no control character.")
  return action === 'grant' ? grant(storage(), role, form, users) : revoke(storage(), role, form, users)
}

function grant(storage: StorageSettings, role: Role, form: string, users: string[]): Promise<number> {
  // Users may be invited before the form is first served, so these two are warnings.
  if (!hasDatabase(storage)) console.error(`Starting a new database in ${storage.dataDir}.`)
  return withStore(storage, async (store) => {
    if (!(await store.formVersions.formIds()).includes(form)) console.error(`No form "${form}" has been served so far.`)
    for (const user of users) {
      console.log(
        `${user} ${(await store[role.list].grant(form, user)) ? 'is now' : 'was already'} ${role.phrase} ${form}.`,
      )
    }
    return 0
  })
}

function revoke(storage: StorageSettings, role: Role, form: string, users: string[]): Promise<number> {
  return withStore(requireDatabase(storage), async (store) => {
    let exitCode = 0
    for (const user of users) {
      if (await store[role.list].revoke(form, user)) {
        console.log(`${user} is no longer ${role.phrase} ${form}.`)
      } else {
        // A mistyped id would otherwise look like access that was taken away.
        console.error(`${user} was not ${role.phrase} ${form}.`)
        exitCode = 1
      }
    }
    return exitCode
  })
}

function print(rows: Record<string, string>[], asJson: boolean | undefined, whenEmpty: string): number {
  // A user chooses their own name, which must not reach the terminal as an escape sequence.
  const line = (row: Record<string, string>) => Object.values(row).map((cell) => cell.replace(/\p{Cc}/gu, ' '))
  if (asJson) console.log(JSON.stringify(rows, null, 2))
  else if (rows.length === 0) console.error(whenEmpty)
  else for (const row of rows) console.log(line(row).join('\t'))
  return 0
}
