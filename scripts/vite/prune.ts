import { parseSync, Visitor, type ESTree, type Plugin } from 'vite'

/** What a citizen's page never runs in one module of a library. A bundler cannot see that by itself. */
export interface Pruning {
  /** The end of the module's path. */
  module: string
  /** The methods to leave out of each class. Calling one is then a `TypeError`. */
  methods?: Record<string, string[]>
  /** Whether the app could call those methods. If it does, the build fails. */
  isPublic?: boolean
  /** What takes the place of a function or class, by its name, or of a method, as `Class.method`. */
  declarations?: Record<string, string>
  /** The value that a property, or a call of it, always has here. The minifier then drops the branches never taken. */
  values?: Record<string, string>
}

interface Edit extends ESTree.Span {
  name: string
  code: string
}

function findEdits(source: string, { module, methods = {}, declarations = {}, values = {} }: Pruning): Edit[] {
  const edits: Edit[] = []
  const assigned = new Set<ESTree.Span>()
  const textOf = ({ start, end }: ESTree.Span) => source.slice(start, end)
  function replace({ start, end }: ESTree.Span, name: string, from: Record<string, string>) {
    if (Object.hasOwn(from, name)) edits.push({ start, end, name, code: from[name] ?? '' })
  }
  function visitClass(className: string, { body }: ESTree.Class) {
    for (const member of body.body) {
      const key = 'key' in member ? textOf(member.key) : ''
      const name = `${className}.${key}`
      replace(member, name, methods[className]?.includes(key) ? { [name]: '' } : declarations)
    }
  }
  new Visitor({
    FunctionDeclaration: (node) => replace(node, node.id?.name ?? '', declarations),
    ClassDeclaration(node) {
      replace(node, node.id?.name ?? '', declarations)
      visitClass(node.id?.name ?? '', node)
    },
    VariableDeclarator({ id, init }) {
      if (init?.type === 'ClassExpression') visitClass(textOf(id), init)
    },
    AssignmentExpression(node) {
      assigned.add(node.left)
      // The methods of a constructor function go with it.
      const [, owner = ''] = /^(\w+)\.prototype\.\w+$/.exec(textOf(node.left)) ?? []
      if (Object.hasOwn(declarations, owner)) replace(node, owner, { [owner]: '0' })
    },
    CallExpression: (node) => replace(node, `${textOf(node.callee)}()`, values),
    MemberExpression: (node) => void (assigned.has(node) || replace(node, textOf(node), values)),
  }).visit(parseSync(module, source).program)
  return edits
}

function namesIn({ methods = {}, declarations = {}, values = {} }: Pruning): string[] {
  const members = Object.entries(methods).flatMap(([owner, keys]) => keys.map((key) => `${owner}.${key}`))
  return [...members, ...Object.keys(declarations), ...Object.keys(values)]
}

/** Throws if the module lacks anything that the pruning names, since the library has then changed under it. */
export function pruned(source: string, pruning: Pruning): string {
  const edits = findEdits(source, pruning).sort((a, b) => a.start - b.start || b.end - a.end)
  const missing = namesIn(pruning).filter((name) => !edits.some((edit) => edit.name === name))
  if (missing.length > 0) throw new Error(`${pruning.module} no longer has ${missing.join(', ')}. Update its pruning.`)
  let [result, done] = ['', 0]
  for (const { start, end, code } of edits) {
    // An edit inside another went with it.
    if (start < done) continue
    result += source.slice(done, start) + code
    done = end
  }
  return result + source.slice(done)
}

/** Prunes libraries in the citizen's pages only: the separate pages, the server and the package have them whole. */
export function prune(prunings: Pruning[]): Plugin {
  const publicMethods = prunings.flatMap(({ isPublic, methods = {} }) =>
    isPublic ? Object.values(methods).flat() : [],
  )
  const unseen = new Set<Pruning>()
  return {
    name: 'daxwaz:prune',
    apply: 'build',
    enforce: 'pre',
    applyToEnvironment: ({ name }) => name === 'client',
    buildStart() {
      for (const pruning of prunings) unseen.add(pruning)
    },
    transform(source, id) {
      const called = id.includes('/src/app/') && publicMethods.find((name) => source.includes(`.${name}(`))
      if (called) this.error(`${id} calls ${called}, which scripts/vite/prunings/ leaves out. Take it off that list.`)
      const pruning = prunings.find(({ module }) => id.endsWith(module))
      if (!pruning) return undefined
      unseen.delete(pruning)
      return { code: pruned(source, pruning), map: null }
    },
    buildEnd(error) {
      if (error || unseen.size === 0) return
      this.error(`These are pruned, but no longer imported: ${[...unseen].map(({ module }) => module).join(', ')}`)
    },
  }
}
