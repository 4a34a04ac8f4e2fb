import type { Plugin } from 'vite'

const EMPTY_PARTS: Record<string, string> = {
  fields: `import SchemaField from './SchemaField.js'; export default () => ({ SchemaField })`,
  templates: 'export default () => ({ ButtonTemplates: {} })',
  widgets: 'export default () => ({})',
}

/** RJSF's `Form` always imports its stock fields, templates and widgets. We draw with our own, so they stay behind. */
export function leanRjsf(): Plugin {
  return {
    name: 'daxwaz:lean-rjsf',
    apply: 'build',
    enforce: 'pre',
    load(id) {
      const part = /@rjsf\/core\/lib\/components\/(fields|templates|widgets)\/index\.js$/.exec(id)?.[1]
      return part && EMPTY_PARTS[part]
    },
  }
}
