import fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { describeError, OperatorError } from '../server/errors.ts'

/**
 * Writes every file beside its old self before it renames any, so that a full disk or a read-only part changes nothing,
 * and a running server never reads half a form. Links and permissions stay.
 */
export function replaceFiles(files: { path: string; bytes: Uint8Array }[]): void {
  const staged: { temporary: string; target: string }[] = []
  try {
    for (const { path, bytes } of files) {
      const target = fs.realpathSync(path)
      fs.accessSync(target, fs.constants.W_OK)
      const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`)
      staged.push({ temporary, target })
      const { mode, uid, gid } = fs.statSync(target)
      fs.writeFileSync(temporary, bytes)
      fs.chmodSync(temporary, mode)
      if (process.getuid?.() === 0) fs.chownSync(temporary, uid, gid)
    }
    for (const { temporary, target } of staged) fs.renameSync(temporary, target)
  } catch (error) {
    for (const { temporary } of staged) fs.rmSync(temporary, { force: true })
    throw new OperatorError(`the form cannot be saved: ${describeError(error)}.`)
  }
}
