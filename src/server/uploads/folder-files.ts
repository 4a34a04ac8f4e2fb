import { constants } from 'node:fs'
import { access, mkdir, open, readdir, rename, rm, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { errorCode, StorageUnavailable } from '../errors.ts'
import { requireFreeSpace } from '../free-space.ts'
import { keyPrefix, type LocalFiles } from './file-store.ts'

const DISK_FAULTS = ['ENOSPC', 'EDQUOT', 'EIO', 'EROFS', 'EACCES', 'EMFILE']

/** For `catch`, where a file or folder that is not there is no fault. */
export function unlessMissing(error: unknown): undefined {
  if (errorCode(error) !== 'ENOENT') throw error
}

export async function openFolderFiles(dataDir: string): Promise<LocalFiles> {
  const incoming = join(dataDir, 'incoming')
  const files = join(dataDir, 'files')
  for (const folder of [incoming, files]) await mkdir(folder, { recursive: true, mode: 0o700 })
  await syncFolder(dataDir)

  return {
    kind: 'local',

    async write(key, bytes) {
      const unfinished = join(incoming, basename(key))
      const path = join(dataDir, key)
      try {
        const file = await open(unfinished, 'wx', 0o600)
        await writeFile(file, bytes)
          .then(() => file.sync())
          .finally(() => file.close())
        await mkdir(dirname(path), { recursive: true, mode: 0o700 })
        await rename(unfinished, path)
        // A file's name, and its folder's, reach the disk only with the folder that holds them.
        await Promise.all([syncFolder(dirname(path)), syncFolder(files)])
      } catch (error) {
        await rm(unfinished, { force: true })
        throw DISK_FAULTS.includes(errorCode(error) ?? '') ? new StorageUnavailable('The file store', error) : error
      }
    },

    read: async (key) => (await open(join(dataDir, key))).createReadStream(),

    remove: (key) => rm(join(dataDir, key), { force: true }),

    async removeUpload(id) {
      const prefix = keyPrefix(id)
      for (const folder of [join(dataDir, dirname(prefix)), incoming]) {
        const names = (await readdir(folder).catch(unlessMissing)) ?? []
        const copies = names.filter((name) => name.startsWith(basename(prefix)))
        for (const name of copies) await rm(join(folder, name), { force: true })
      }
    },

    size: async (key) => (await stat(join(dataDir, key)).catch(unlessMissing))?.size,

    checkSpace: () => requireFreeSpace(files),

    async removeUnfinished(before) {
      for (const name of await readdir(incoming)) {
        const stats = await stat(join(incoming, name)).catch(() => undefined)
        if (stats && stats.mtimeMs <= before) await rm(join(incoming, name), { force: true })
      }
    },

    ping: () => Promise.all([incoming, files].map((folder) => access(folder, constants.W_OK))),
  }
}

async function syncFolder(path: string) {
  // Windows cannot open a folder, and NTFS journals its entries.
  if (process.platform === 'win32') return
  const folder = await open(path)
  await folder.sync().finally(() => folder.close())
}
