// Two rules about the project's own imports: layers import one way, and no import leads back to its own file.
import { readFileSync, statSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import ts from 'typescript'

const isLocalCode = (specifier) => /^\..*\.tsx?$/.test(specifier)
const fromRoot = ({ cwd }, file) => relative(cwd, file).replaceAll('\\', '/')

/** Visits each import of the project's own code, with the file that it names. */
function onImport(context, visit) {
  function listener(node) {
    const specifier = node.source?.value
    if (typeof specifier !== 'string' || !isLocalCode(specifier)) return
    const isType = node.importKind === 'type' || node.exportKind === 'type'
    visit({ node, isType, target: resolve(dirname(context.filename), specifier) })
  }
  return { 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': listener }
}

const parsed = new Map()
/** An editor keeps the linter running while files change, but a look at the disk for every import would be slow. */
const TRUSTED_FOR_MS = 5000

/** The files that must be run before this one can be. */
function dependenciesOf(file) {
  if (Date.now() - parsed.get(file)?.checkedAt < TRUSTED_FOR_MS) return parsed.get(file).files
  const changedAt = statSync(file, { throwIfNoEntry: false })?.mtimeMs
  if (changedAt === undefined) return []
  if (parsed.get(file)?.changedAt !== changedAt) {
    const { statements } = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest)
    const files = statements
      .filter((it) => isLocalCode(it.moduleSpecifier?.text ?? '') && !it.isTypeOnly && !it.importClause?.isTypeOnly)
      .map((it) => resolve(dirname(file), it.moduleSpecifier.text))
    parsed.set(file, { changedAt, files })
  }
  parsed.get(file).checkedAt = Date.now()
  return parsed.get(file).files
}

function shortestPath(from, to) {
  const paths = new Map([[from, [from]]])
  for (const [file, path] of paths) {
    if (file === to) return path
    for (const next of dependenciesOf(file)) if (!paths.has(next)) paths.set(next, [...path, next])
  }
  return undefined
}

const noCycle = {
  create: (context) =>
    onImport(context, ({ node, isType, target }) => {
      const path = !isType && node.type !== 'ImportExpression' && shortestPath(target, context.filename)
      if (!path) return
      context.report({ node, message: `Import cycle: ${path.map((file) => fromRoot(context, file)).join(' → ')}` })
    }),
}

/** Each option is a list of prefixes of paths from the root. `typesOnly` wins over `allow`. */
const layers = {
  meta: { schema: [{ type: 'object' }] },
  create: (context) =>
    onImport(context, ({ node, isType, target }) => {
      const { allow, typesOnly = [] } = context.options[0]
      const path = fromRoot(context, target)
      const isIn = (prefixes) => prefixes.some((prefix) => path.startsWith(prefix))
      if (!isIn(allow)) context.report({ node, message: `This layer may import only ${allow.join(', ')}` })
      else if (!isType && isIn(typesOnly))
        context.report({ node, message: `Only \`import type\` may name ${path} here` })
    }),
}

export default { rules: { 'no-cycle': noCycle, layers } }
