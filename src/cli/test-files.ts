import fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { formIdOf, hasTestsName, SCHEMA_EXTENSION } from '../core/tooling.ts'
import { holdsTests, STANDARD_INPUT } from './check-files.ts'
import { UsageError } from './command-line.ts'

/** Each file of cases that the paths lead to, with its form if that is there, and the forms named that have none. */
export async function findTestFiles(
  paths: string[],
): Promise<{ tests: Map<string, string | undefined>; untested: string[] }> {
  const tests = new Map<string, string | undefined>()
  const untested: string[] = []
  for (const path of paths) {
    if (path === STANDARD_INPUT) throw new UsageError('cases are found beside a form, so it cannot be read from -.')
    const stats = fs.statSync(path, { throwIfNoEntry: false })
    if (!stats) throw new UsageError(`cannot read ${path}: there is no such file.`)
    const folder = stats.isDirectory() ? path : dirname(path)
    // In the order in which a server prefers them.
    const names = fs
      .readdirSync(folder)
      .filter((name) => !name.startsWith('.') && SCHEMA_EXTENSION.test(name))
      .sort()
      .sort((a, b) => Number(/\.json$/i.test(b)) - Number(/\.json$/i.test(a)))
    const formFor = (file: string) => names.find((name) => name.replace(SCHEMA_EXTENSION, '') === formIdOf(file))
    const isTestsFile = stats.isFile() && (await holdsTests(path))
    const isMeant = (name: string) =>
      stats.isDirectory() ||
      (isTestsFile ? name === basename(path) : formIdOf(name) === basename(path).replace(SCHEMA_EXTENSION, ''))

    let found = 0
    for (const name of names.filter(hasTestsName).filter(isMeant)) {
      if (!(await holdsTests(join(folder, name)))) continue
      const form = stats.isFile() && !isTestsFile ? basename(path) : formFor(name)
      tests.set(join(folder, name), form && join(folder, form))
      found++
    }
    if (found === 0) untested.push(path)
  }
  return { tests, untested }
}
