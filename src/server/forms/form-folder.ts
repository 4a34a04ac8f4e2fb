import fs from 'node:fs'
import { join } from 'node:path'
import { formFiles, isRecord, lintFormFile, type FolderListing, type FormFile } from '../../core/tooling.ts'
import { checkSchema, compileForm, SourceError } from '../../core/index.ts'
import { describeError, StorageUnavailable } from '../errors.ts'
import type { Log } from '../log.ts'
import type { Store } from '../store/store.ts'
import { compileLazily, compileStored } from '../worker/long-forms.ts'
import type { CheckedFile } from '../worker/tasks.ts'
import { runOnce } from '../worker/run-once.ts'
import { isLongForm } from '../worker/work-size.ts'
import { offerForm, type OfferedForm } from './offered-form.ts'

export type FormFolder = Awaited<ReturnType<typeof openFormFolder>>

const WARNINGS_LOGGED = 5

/** Checks a long form off the event loop. For any other file it gives nothing, and the check is made on the spot. */
function checkIfLong(dir: string, { name, content }: FormFile): Promise<CheckedFile | undefined> | undefined {
  if (content instanceof SourceError || !isRecord(content.value) || !isLongForm(content.value)) return undefined
  // So it is too if the thread fails.
  return runOnce('checkFile', { dir, name }).catch(() => undefined)
}

/**
 * The forms in a folder. A file is looked at whenever its form is asked for, and read again if it has changed: unlike
 * a watcher, that also works on network disks and on mounts that are updated by swapping a link.
 */
export async function openFormFolder(
  dir: string,
  versions: Store['formVersions'],
  onOffer: (form: OfferedForm) => void,
  log: Log,
) {
  const files = formFiles(fs, dir)
  const everOffered = new Set(await versions.formIds())
  /** Kept after a file is deleted too, since some editors save by deleting and writing anew. */
  const lastGood = new Map<string, OfferedForm>()
  const loaded = new Map<string, FormFile>()
  /** The long forms whose changed file is being checked. */
  const reloading = new Map<string, Promise<void>>()
  let listing: FolderListing = { names: new Map(), parts: new Set(), shadowed: new Map() }

  function scan() {
    const before = listing
    try {
      listing = files.list()
    } catch (error) {
      throw new StorageUnavailable('The forms folder', error)
    }
    for (const [name, offered] of listing.shadowed) {
      if (!before.shadowed.has(name))
        log.warn({ file: join(dir, name), offered }, 'Two files have one id, so one is not offered')
    }
    for (const id of loaded.keys()) {
      if (listing.names.has(id)) continue
      loaded.delete(id)
      if (lastGood.has(id)) log.warn({ form: id }, 'The file of a form is gone, so it is no longer offered')
    }
  }

  /** Each line of `errors` and `warnings` starts with a file's path, line and column. */
  function compile(
    id: string,
    file: FormFile,
    checked?: CheckedFile,
  ): { form?: OfferedForm; errors: string[]; warnings: string[] } {
    const problems = checked?.findings ?? lintFormFile(file)
    const worded = (severity: string) =>
      problems
        .filter((problem) => problem.severity === severity)
        .map(({ path, line, column, message }) => `${join(dir, path)}:${line}:${column} ${message}`)
    const [errors, warnings] = [worded('error'), worded('warning')]
    if (errors.length > 0 || file.content instanceof SourceError) return { errors, warnings }
    try {
      const compiled = checked?.summary ? compileLazily(checked.summary) : compileForm(file.content.value)
      return { form: offerForm(id, compiled), errors, warnings }
    } catch (error) {
      return { errors: [`${join(dir, file.name)} ${describeError(error)}`], warnings }
    }
  }

  function accept(id: string, file: FormFile, { form, errors, warnings }: ReturnType<typeof compile>) {
    loaded.set(id, file)
    if (!form) {
      const version = lastGood.get(id)?.version
      const outcome = version ? 'has errors, so its last good version stays on offer' : 'has errors and is not offered'
      return log.error({ file: join(dir, file.name), errors, version }, `A form ${outcome}`)
    }
    lastGood.set(id, form)
    everOffered.add(id)
    const noted = { form: id, version: form.version, warnings: warnings.slice(0, WARNINGS_LOGGED) }
    log.info(noted, warnings.length > 0 ? `A form is offered, with ${warnings.length} warnings` : 'A form is offered')
    onOffer(form)
  }

  function fileOf(id: string): FormFile | undefined {
    // Only a name that the folder itself listed ever becomes a path.
    const name = listing.names.get(id)
    // Citizens may have drafts of a form, so it does not become a mere part when another starts to refer to it.
    const isPart = listing.parts.has(id) && !everOffered.has(id)
    return name === undefined || isPart ? undefined : files.read(name)
  }

  function reload(id: string, file: FormFile) {
    const checking = checkIfLong(dir, file)
    if (!checking) return accept(id, file, compile(id, file))
    const done = checking
      .then((checked) => accept(id, file, compile(id, file, checked)))
      .catch((error: unknown) => log.error({ form: id, reason: describeError(error) }, 'A form could not be loaded'))
      .finally(() => reloading.delete(id))
    reloading.set(id, done)
  }

  function current(id: string): OfferedForm | 'broken' | undefined {
    const file = fileOf(id)
    if (!file) return undefined
    if (loaded.get(id) !== file && !reloading.has(id)) reload(id, file)
    return lastGood.get(id) ?? 'broken'
  }

  /** While a long form's changed file is being checked, this is still what was on offer before. */
  function find(id: string) {
    if (!fileOf(id)) scan()
    return current(id)
  }

  /** Loads every form before the first request. One whose file has errors gets the version that was last on offer. */
  async function preload() {
    scan()
    for (const id of listing.names.keys()) {
      const file = fileOf(id)
      if (!file) continue
      const outcome = compile(id, file, await checkIfLong(dir, file))
      const stored = outcome.form ? undefined : await versions.newestDocument(id)
      if (stored && checkSchema(stored).every(({ severity }) => severity !== 'error')) {
        lastGood.set(id, offerForm(id, await compileStored(stored)))
      }
      accept(id, file, outcome)
    }
  }
  await preload().catch((error: unknown) =>
    log.warn({ reason: describeError(error) }, 'The forms could not be loaded yet'),
  )

  return {
    find,

    /** As `find`, once the file as it is now has been checked. */
    async findLatest(id: string) {
      // A check that is under way may be of an earlier edit.
      await reloading.get(id)
      const form = find(id)
      return reloading.has(id) ? reloading.get(id)?.then(() => find(id)) : form
    },

    list(): OfferedForm[] {
      scan()
      return [...listing.names.keys()]
        .sort()
        .map(current)
        .filter((form) => typeof form === 'object')
    },

    /** By this process or another that shares its store. */
    wasOffered: async (id: string) => everOffered.has(id) || (await versions.formIds()).includes(id),
  }
}
