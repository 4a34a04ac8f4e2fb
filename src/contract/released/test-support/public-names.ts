import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'

const ENTRIES = { core: 'src/core/index.ts', react: 'src/renderer/index.ts', testing: 'src/testing/index.ts' }

/** Each export, with the members of its type: `core.CompiledForm.validate`, `react.SchemaFormProps.language?`. */
export function exportedNames(root: string): string[] {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.convertCompilerOptionsFromJson({ ...config.compilerOptions, types: [] }, root)
  const program = ts.createProgram(
    Object.values(ENTRIES).map((file) => join(root, file)),
    options,
  )
  const checker = program.getTypeChecker()
  const isOurs = ({ declarations = [] }: ts.Symbol) =>
    declarations.some((node) => !node.getSourceFile().fileName.includes('node_modules'))

  function membersOf(type: ts.Type): string[] {
    if (type.isUnion()) return type.types.flatMap((part) => (part.isStringLiteral() ? part.value : []))
    return type
      .getProperties()
      .filter((member) => isOurs(member) && !member.name.includes('#'))
      .map(({ name, flags }) => (flags & ts.SymbolFlags.Optional ? `${name}?` : name))
  }
  return Object.entries(ENTRIES).flatMap(([entry, file]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(join(root, file))))
      .flatMap((alias) => {
        const symbol = checker.getAliasedSymbol(alias)
        const name = `${entry}.${alias.name}`
        const members = symbol.flags & ts.SymbolFlags.Type ? membersOf(checker.getDeclaredTypeOfSymbol(symbol)) : []
        const isValue = symbol.flags & ts.SymbolFlags.Value && !alias.declarations.some(ts.isTypeOnlyExportDeclaration)
        return [isValue ? `${name} (value)` : name, ...members.map((it) => `${name}.${it}`)]
      }),
  )
}

/** Every property and `enum` value that the editors' schema describes, as `owner.name`. */
export function directiveNames(node: unknown, owner = ''): string[] {
  if (typeof node !== 'object' || node === null) return []
  return Object.entries(node).flatMap(([key, value]) => {
    if (key === 'enum' && Array.isArray(value)) return value.map((choice) => `${owner}=${choice}`)
    if (key !== 'properties' && key !== 'definitions') return directiveNames(value, owner)
    return Object.entries(value).flatMap(([name, child]) => {
      if (key === 'definitions') return name === 'node' ? [] : directiveNames(child, name)
      return [`${owner}.${name}`, ...directiveNames(child, name)]
    })
  })
}

export function routeNames({ paths }: { paths: Record<string, object> }): string[] {
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path.replace(/{\w+}/g, '{}')}`),
  )
}

/** The product's code under these folders, without its tests. */
export function sourceText(root: string, ...folders: string[]): string {
  return folders
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
        .filter((name) => /\.tsx?$/.test(name) && !/\.test\.|test-support|locales/.test(name))
        .map((name) => readFileSync(join(root, folder, name), 'utf8')),
    )
    .join('\n')
}
