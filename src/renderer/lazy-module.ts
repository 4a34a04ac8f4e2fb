import { memoised, type Form, type Importer } from '../core/runtime.ts'

export interface LazyModuleOptions<Module> {
  /** An `import()` and nothing more, since a second try asks for the same chunk by its address. */
  load(): Promise<Module>
  /** Whether a form may come to need it. A wrong yes costs bytes; after a wrong no, it is fetched when first used. */
  isNeededBy?(form: Form): boolean
}

export interface LazyModule<Module> {
  /** Set once it has been downloaded. */
  readonly loaded: Module | undefined
  /** Tries again after a failure. */
  load(importer?: Importer): Promise<Module>
}

const preloaders: ((form: Form) => Promise<unknown> | undefined)[] = []
let pageImporter: Importer = (load) => load()

/** Code in a chunk of its own, which comes with the forms that need it. Call it at the top of a module. */
export function lazyModule<Module>({ load, isNeededBy }: LazyModuleOptions<Module>): LazyModule<Module> {
  let loaded: Module | undefined
  let download: Promise<Module> | undefined
  const module: LazyModule<Module> = {
    get loaded() {
      return loaded
    },
    async load(importer = pageImporter) {
      return (loaded ??= await (download ??= importer(load).finally(() => (download = undefined))))
    },
  }
  preloaders.push((form) => (isNeededBy?.(form) ? module.load() : undefined))
  return module
}

/** Downloads, all at once, the code that a form may need. A page waits for it, so that nothing appears late. */
export async function loadParts(form: Form, importer: Importer): Promise<void> {
  pageImporter = importer
  // A part may bring lazy parts of its own.
  for (let asked = 0; asked < preloaders.length;) {
    const added = preloaders.slice(asked)
    asked = preloaders.length
    await Promise.all(added.flatMap((preload) => preload(form) ?? []))
  }
}

const textOf = memoised(({ document }: Form) => JSON.stringify(document))

/** Whether any of these is a key or a whole string in the form's schema or uiSchema. */
export function mentions(form: Form, ...strings: string[]): boolean {
  return strings.some((string) => textOf(form).includes(JSON.stringify(string)))
}
