import { useEffect, useState, type ComponentType } from 'react'
import { useTranslator } from './language/language-provider.tsx'
import { lazyModule, type LazyModule, type LazyModuleOptions } from './lazy-module.ts'

export { mentions } from './lazy-module.ts'

export interface StandInProps {
  hasFailed: boolean
  onRetry(): void
}

interface PartOptions<Props> {
  /** Does the job, more plainly, for as long as the part is missing. */
  fallback?: ComponentType<Props>
  /** Is drawn while a part with no fallback is missing. By default nothing is, and after a failure a button. */
  standIn?: ComponentType<StandInProps>
}

export type LazyPart<Props> = ComponentType<Props> & {
  /** For a bundle that holds the part already. */
  provide(component: ComponentType<Props>): void
}

/**
 * One component of a lazy module. `React.lazy` would not do, since it suspends once even for a loaded module, and never
 * retries a failed one.
 */
export function partOf<Module, Props extends object>(
  module: LazyModule<Module>,
  pick: (loaded: Module) => ComponentType<Props>,
  { fallback: Fallback, standIn: StandIn = RetryButton }: PartOptions<Props> = {},
): LazyPart<Props> {
  let Loaded: ComponentType<Props> | undefined
  const find = () => (Loaded ??= module.loaded && pick(module.loaded))

  function Part(props: Props) {
    const [status, setStatus] = useState<'loading' | 'loaded' | 'failed'>(find() ? 'loaded' : 'loading')
    useEffect(() => {
      if (status === 'loading') {
        module.load().then(
          () => setStatus('loaded'),
          () => setStatus('failed'),
        )
      }
      if (status !== 'failed') return
      const retry = () => setStatus('loading')
      addEventListener('online', retry)
      return () => removeEventListener('online', retry)
    }, [status])
    find()
    if (Loaded) return <Loaded {...props} />
    if (Fallback) return <Fallback {...props} />
    return <StandIn hasFailed={status === 'failed'} onRetry={() => setStatus('loading')} />
  }
  return Object.assign(Part, { provide: (component: ComponentType<Props>) => void (Loaded = component) })
}

/** A component in a chunk of its own: a widget, a field or a part of the review. Call it at the top of a module. */
export function lazyPart<Props extends object>(
  options: Required<LazyModuleOptions<{ default: ComponentType<Props> }>> & PartOptions<Props>,
): LazyPart<Props> {
  return partOf(lazyModule(options), (module) => module.default, options)
}

export function RetryButton({ hasFailed, onRetry }: StandInProps) {
  const { t } = useTranslator()
  return (
    hasFailed && (
      <button type="button" className="dx-button dx-secondary" data-action="retry" onClick={onRetry}>
        {t('retry')}
      </button>
    )
  )
}
