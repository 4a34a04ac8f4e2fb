import { validationService, type ValidationService } from './checks/validation-service.ts'
import { openFormFolder, type FormFolder } from './forms/form-folder.ts'
import type { Log } from './log.ts'
import { clamdScanner, type Scanner } from './scan/clamd.ts'
import type { Settings } from './settings/settings.ts'
import { openStore, type Store } from './store/store.ts'
import type { FileStore } from './uploads/file-store.ts'
import { openFileStore } from './uploads/open-file-store.ts'
import { formWorker, type FormWorker } from './worker/form-worker.ts'
import { openListFolder, type ListFolder } from './choices/list-folder.ts'
import { listNamesIn } from '../core/tooling.ts'
import type { OfferedForm } from './forms/offered-form.ts'

/** What the routes work with. */
export interface Services {
  settings: Settings
  log: Log
  store: Store
  files: FileStore
  /** Absent when files are not scanned. */
  scanner?: Scanner
  forms: FormFolder
  lists: ListFolder
  validation: ValidationService
  worker: FormWorker
}

export async function openServices(settings: Settings, log: Log): Promise<Services> {
  const files = await openFileStore(settings.storage)
  const store = await openStore(settings.storage)
  if (store.migrated.length > 0) log.info({ migrations: store.migrated }, 'The database was migrated')
  const validation = validationService(settings.validation, log, settings.app.corrections)
  const lists = openListFolder(settings.formsDir, log)
  function onOffer(form: OfferedForm) {
    validation.warnOfUncallable(form)
    // Read now, so that the operator hears of a bad file before a citizen meets it.
    for (const list of listNamesIn(form.document)) lists.rows(list)
  }
  const forms = await openFormFolder(settings.formsDir, store.formVersions, onOffer, log)
  const scanner = settings.clamd && clamdScanner(settings.clamd, log)
  return {
    settings,
    log,
    store,
    files,
    scanner,
    validation,
    forms,
    lists,
    worker: formWorker(settings.app.corrections),
  }
}
