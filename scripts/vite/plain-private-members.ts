import { createHash } from 'node:crypto'
import { basename } from 'node:path'
import { parseSync, Visitor, type ESTree, type Plugin } from 'vite'

/** Gives each `#member` of a module a short ordinary name. */
function renamed(source: string, path: string): string {
  const uses: ESTree.PrivateIdentifier[] = []
  let prefix = '$'
  // A subclass must not take the names of the class that it extends.
  const ownPrefix = `$${createHash('sha256').update(basename(path)).digest('hex').slice(0, 2)}_`
  const noteClass = ({ superClass }: ESTree.Class) => void (superClass && (prefix = ownPrefix))
  new Visitor({
    PrivateIdentifier: (node) => void uses.push(node),
    ClassDeclaration: noteClass,
    ClassExpression: noteClass,
  }).visit(parseSync(path, source).program)
  const names = [...new Set(uses.map(({ name }) => name))]
  return uses
    .sort((a, b) => b.start - a.start)
    .reduce(
      (code, { start, end, name }) => code.slice(0, start) + prefix + names.indexOf(name) + code.slice(end),
      source,
    )
}

/**
 * For Safari 15 the bundler turns every private member into a `WeakMap` and every use into a call, which is larger and
 * slower. Their privacy has been checked by then, so ordinary members do as well.
 */
export function plainPrivateMembers(): Plugin {
  return {
    name: 'daxwaz:plain-private-members',
    apply: 'build',
    enforce: 'pre',
    applyToEnvironment: ({ name }) => name === 'client',
    transform: {
      filter: { id: /\.(js|tsx?)$/, code: /this\.#\w/ },
      handler: (source, id) => ({ code: renamed(source, id), map: null }),
    },
  }
}
