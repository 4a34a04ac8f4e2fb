import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import type { ValidationService } from '../checks/validation-service.ts'
import { StorageUnavailable } from '../errors.ts'
import type { Log } from '../log.ts'
import { offerForm, type OfferedForm } from './offered-form.ts'
import { readFormFile } from './read-form-file.ts'

export type FormFolder = ReturnType<typeof formFolder>

const FORM_FILE = /^([^.].*)\.json$/i
const WARNINGS_LOGGED = 5

/**
 * The forms in a folder. A file is looked at whenever its form is asked for, and read again if it has changed: unlike
 * a watcher, that also works on network disks and on mounts that are updated by swapping a link.
 */
export function formFolder(dir: string, validation: ValidationService, log: Log) {
  let fileNames = new Map<string, string>()
  const known = new Map<string, { stamp: string; form: OfferedForm | 'broken' }>()

  function scan() {
    try {
      const matches = readdirSync(dir).map((name) => [FORM_FILE.exec(name)?.[1], name] as const)
      fileNames = new Map(matches.filter((match): match is [string, string] => match[0] !== undefined))
    } catch (error) {
      throw new StorageUnavailable('The forms folder', error)
    }
    for (const id of known.keys()) if (!fileNames.has(id)) known.delete(id)
  }

  function load(id: string, path: string): OfferedForm | 'broken' {
    const { compiled, errors, warnings } = readFormFile(path)
    if (!compiled) {
      log.error({ file: path, errors }, 'A form has errors and is not offered')
      return 'broken'
    }
    const form = offerForm(id, compiled)
    const noted = { form: id, version: form.version, warnings: warnings.slice(0, WARNINGS_LOGGED) }
    log.info(noted, warnings.length > 0 ? `A form is offered, with ${warnings.length} warnings` : 'A form is offered')
    validation.warnOfUncallable(form)
    return form
  }

  function current(id: string): OfferedForm | 'broken' | undefined {
    // Only a name that the folder itself listed ever becomes a path.
    const name = fileNames.get(id)
    const path = name && join(dir, name)
    const stamp = path && stampOf(path)
    if (!path || !stamp) return undefined
    if (known.get(id)?.stamp !== stamp) known.set(id, { stamp, form: load(id, path) })
    return known.get(id)?.form
  }

  return {
    find(id: string) {
      if (!fileNames.has(id)) scan()
      return current(id)
    },

    list(): OfferedForm[] {
      scan()
      return [...fileNames.keys()]
        .sort()
        .map(current)
        .filter((form) => typeof form === 'object')
    },
  }
}

function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false })
    return stats?.isFile() ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : undefined
  } catch {
    // Reading it will fail too, and report why.
    return 'unreadable'
  }
}
