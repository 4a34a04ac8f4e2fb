import type { Plugin } from 'vite'
import { SEPARATE_PAGES } from '../../src/contract/pages.ts'

/** We draw with our own fields, templates and widgets, but `Form` imports the stock ones regardless. */
const STOCK_PARTS: Record<string, string> = {
  fields: `import SchemaField from './SchemaField.js'; export default () => ({ SchemaField })`,
  templates: 'export default () => ({ ButtonTemplates: {} })',
  widgets: 'export default () => ({})',
}

/** RJSF is handed plain schemas and never holds the answers, so it cannot reach its code for references and branches. */
const UNREACHABLE = [
  'findSchemaDefinition',
  'schema/omitExtraData',
  'schema/sanitizeDataForNewSchema',
  'schema/toPathSchema',
  'schema/getClosestMatchingOption',
]

/** What these come to for a plain schema, which has no reference, condition or default, and for props with no circle. */
const SHORTCUTS: Record<string, string> = {
  'schema/retrieveSchema': '(validator, schema) => schema',
  'schema/getDefaultFormState': '(validator, schema, formData) => formData ?? {}',
  deepEquals: `function same(a, b) {
    if (Object.is(a, b) || (typeof a === 'function' && typeof b === 'function')) return true
    if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || a.constructor !== b.constructor) return false
    const keys = Object.keys(a)
    return keys.length === Object.keys(b).length && keys.every((key) => key in b && same(a[key], b[key]))
  }`,
}

/** The same exports, each failing loudly if a later RJSF does come to call it. */
function leftOut(source: string, defaultExport = 'leftOut'): string {
  const names = [...source.matchAll(/^export function (\w+)/gm)].map(([, name]) => `leftOut as ${name}`).join()
  return `function leftOut() { throw new Error('This part of RJSF is left out of the build') }
    export { ${names} }; export default ${defaultExport}`
}

/** What takes the place of each module, by the end of its path. */
const REPLACEMENTS = new Map<string, (source: string) => string>([
  ...Object.entries(STOCK_PARTS).map(
    ([part, code]) => [`@rjsf/core/lib/components/${part}/index.js`, () => code] as const,
  ),
  ...UNREACHABLE.map((name) => [`@rjsf/utils/lib/${name}.js`, leftOut] as const),
  ...Object.entries(SHORTCUTS).map(
    ([name, code]) => [`@rjsf/utils/lib/${name}.js`, (source: string) => leftOut(source, code)] as const,
  ),
])

/** Spares citizens the parts of RJSF that the core and our widgets stand in for. */
export function leanRjsf(): Plugin {
  const missing = new Set<string>()
  return {
    name: 'daxwaz:lean-rjsf',
    apply: 'build',
    enforce: 'pre',
    buildStart() {
      // A separate page need not draw a form at all.
      if (SEPARATE_PAGES.some(({ name }) => name === this.environment.name)) return
      for (const path of REPLACEMENTS.keys()) missing.add(path)
    },
    transform(source, id) {
      const [path, replace] = [...REPLACEMENTS].find(([end]) => id.endsWith(end)) ?? []
      if (path) missing.delete(path)
      return replace?.(source)
    },
    // A module that another RJSF has moved would otherwise return to every citizen's download unnoticed.
    buildEnd(error) {
      if (error || missing.size === 0) return
      this.error(`RJSF no longer has ${[...missing].join(', ')}. Update scripts/vite/lean-rjsf.ts.`)
    },
  }
}
