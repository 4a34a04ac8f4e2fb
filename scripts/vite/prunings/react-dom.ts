import type { Pruning } from '../prune.ts'

const withBody = (body: string, names: string[]) =>
  Object.fromEntries(names.map((name) => [name, `function ${name}() { ${body} }`]))

/** Each searches the tree for a `<ViewTransition>` or a `<Fragment ref>`, and does nothing where there is none. */
const FIND_NOTHING = [
  'commitExitViewTransitions',
  'commitFragmentInstanceDeletionEffects',
  'commitFragmentInstanceInsertionEffects',
  'commitNestedViewTransitions',
  'commitNewChildToFragmentInstances',
  'restoreEnterOrExitViewTransitions',
  'restoreNestedViewTransitions',
  'trackEnterViewTransitions',
]

/** Each is reached only from a feature that the app does not use, and says so should that change. */
const UNREACHED = [
  // <ViewTransition>
  'applyViewTransitionToHostInstances',
  'createViewTransitionInstance',
  'flushAfterMutationEffects',
  'getViewTransitionClassName',
  'getViewTransitionName',
  'restoreViewTransitionOnHostInstances',
  'startViewTransition',
  'ViewTransitionPseudoElement',
  // <Fragment ref>
  'FragmentInstance',
  // <Activity>
  'commitActivityHydrationCallbacks',
  'updateActivityComponent',
  // <SuspenseList>
  'cutOffTailIfNeeded',
  'findFirstSuspended',
  'updateSuspenseListComponent',
  // <html>, <head> and <body> drawn by React
  'commitHostSingletonAcquisition',
  'releaseSingletonInstance',
  'resolveSingletonInstance',
  // <title>, <meta>, <link>, <style> and <script> that React moves into the head, and `preload` and its like
  'acquireResource',
  'createHoistableInstance',
  'getHydratableHoistableCache',
  'getResource',
  'insertSuspendedStylesheets',
  'mountHoistable',
  'preconnect',
  'prefetchDNS',
  'preinitModuleScript',
  'preinitScript',
  'preinitStyle',
  'preload',
  'preloadModule',
  'suspendResource',
  // useActionState
  'mountActionState',
  'rerenderActionState',
  'updateActionState',
  // useOptimistic
  'updateOptimisticImpl',
]

/** Whole features are left out. Rendering, hydration, Suspense and events stay as React ships them. */
export const REACT_DOM: Pruning = {
  module: 'react-dom/cjs/react-dom-client.production.js',
  declarations: {
    ...withBody('', FIND_NOTHING),
    ...withBody('throw new Error("This part of React is left out of the build")', UNREACHED),
  },
}
