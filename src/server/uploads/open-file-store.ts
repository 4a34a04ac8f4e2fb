import { describeError } from '../errors.ts'
import { SettingError } from '../settings/environment.ts'
import type { StorageSettings } from '../settings/storage-settings.ts'
import type { FileStore } from './file-store.ts'
import { openFolderFiles } from './folder-files.ts'
import { s3Files } from './s3-files.ts'

export async function openFileStore({ s3, dataDir }: StorageSettings): Promise<FileStore> {
  try {
    const files = s3 ? s3Files(s3) : await openFolderFiles(dataDir)
    await files.ping()
    return files
  } catch (error) {
    const setting = s3 ? 'S3__ENDPOINT, S3__BUCKET, S3__REGION or an S3__ key' : `DATA_DIR (${dataDir})`
    throw new SettingError(setting, `cannot be used: ${describeError(error)}.`)
  }
}
