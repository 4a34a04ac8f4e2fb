import { validationService, type ValidationService } from './checks/validation-service.ts'
import { formFolder, type FormFolder } from './forms/form-folder.ts'
import type { Log } from './log.ts'
import type { Settings } from './settings/settings.ts'
import { openStore, type Store } from './store/store.ts'
import type { FileStore } from './uploads/file-store.ts'
import { openFileStore } from './uploads/open-file-store.ts'

/** What the routes work with. */
export interface Services {
  settings: Settings
  log: Log
  store: Store
  files: FileStore
  forms: FormFolder
  validation: ValidationService
}

export async function openServices(settings: Settings, log: Log): Promise<Services> {
  const files = await openFileStore(settings.storage)
  const store = await openStore(settings.storage)
  if (store.migrated.length > 0) log.info({ migrations: store.migrated }, 'The database was migrated')
  const validation = validationService(settings.validation, log)
  return { settings, log, store, files, validation, forms: formFolder(settings.formsDir, validation, log) }
}
