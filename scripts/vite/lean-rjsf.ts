import type { Plugin } from 'vite'

/** We draw with our own fields, templates and widgets, but `Form` imports the stock ones regardless. */
const STOCK_PARTS: Record<string, string> = {
  fields: `import SchemaField from './SchemaField.js'; export default () => ({ SchemaField })`,
  templates: 'export default () => ({ ButtonTemplates: {} })',
  widgets: 'export default () => ({})',
}

/** RJSF is handed plain schemas and never holds the answers, so it cannot reach its code for references and branches. */
const UNREACHABLE = [
  'findSchemaDefinition',
  'schema/shallowAllOfMerge',
  'schema/omitExtraData',
  'schema/sanitizeDataForNewSchema',
  'schema/toPathSchema',
  'schema/getClosestMatchingOption',
]

/** The same exports, each failing loudly if a later RJSF does come to call it. */
function leftOut(source: string): string {
  const names = [...source.matchAll(/^export function (\w+)/gm)].map(([, name]) => `, leftOut as ${name}`).join('')
  return `function leftOut() { throw new Error('This part of RJSF is left out of the build') }
    export { leftOut as default${names} }`
}

/** Spares citizens the parts of RJSF that the core and our widgets stand in for. */
export function leanRjsf(): Plugin {
  return {
    name: 'daxwaz:lean-rjsf',
    apply: 'build',
    enforce: 'pre',
    transform(source, id) {
      const stock = /@rjsf\/core\/lib\/components\/(fields|templates|widgets)\/index\.js$/.exec(id)?.[1]
      if (stock) return STOCK_PARTS[stock]
      return UNREACHABLE.some((name) => id.endsWith(`@rjsf/utils/lib/${name}.js`)) ? leftOut(source) : undefined
    },
  }
}
