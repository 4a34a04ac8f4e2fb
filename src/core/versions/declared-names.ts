import { isRecord } from '../json.ts'
import { childPointer } from '../pointer.ts'

const NAMING_KEYWORDS = ['properties', '$defs', 'definitions']
/** What is under these is a test or a value, and asks nothing. */
const SILENT_KEYWORDS = ['if', 'not', 'const', 'enum', 'default', 'examples', '__metadata']

/** For each property name in a schema, the paths of the groups that declare it, under whatever condition. */
export function declaredNames(schema: unknown): Map<string, Set<string>> {
  const names = new Map<string, Set<string>>()
  function visit(node: unknown, path: string): void {
    if (typeof node !== 'object' || node === null) return
    for (const [keyword, value] of Object.entries(node)) {
      if (SILENT_KEYWORDS.includes(keyword)) continue
      if (!NAMING_KEYWORDS.includes(keyword) || !isRecord(value)) {
        visit(value, path)
        continue
      }
      for (const [name, part] of Object.entries(value)) {
        if (keyword === 'properties' && part !== false)
          names.set(name, (names.get(name) ?? new Set<string>()).add(path))
        visit(part, childPointer(path, name))
      }
    }
  }
  visit(schema, '')
  return names
}
