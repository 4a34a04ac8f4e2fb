import type { Pruning } from '../prune.ts'

const CORE = '@tanstack/query-core/build/modern'

/** The app reads with queries. It writes through the API client, and has no infinite query. */
export const QUERY: Pruning[] = [
  {
    module: `${CORE}/queryClient.js`,
    values: { 'config.mutationCache': '{ clear() {} }', 'this.resumePausedMutations()': '(void 0)' },
    isPublic: true,
    methods: {
      QueryClient: [
        'cancelQueries',
        'defaultMutationOptions',
        'ensureInfiniteQueryData',
        'ensureQueryData',
        'fetchInfiniteQuery',
        'fetchQuery',
        'getMutationCache',
        'getMutationDefaults',
        'getQueriesData',
        'getQueryState',
        'infiniteQuery',
        'isFetching',
        'isMutating',
        'prefetchInfiniteQuery',
        'prefetchQuery',
        'query',
        'removeQueries',
        'resetQueries',
        'resumePausedMutations',
        'setDefaultOptions',
        'setMutationDefaults',
        'setQueriesData',
        'setQueryDefaults',
      ],
    },
  },
  { module: `${CORE}/query.js`, values: { 'infiniteQueryBehavior()': '(void 0)' } },
  // The app turns `structuralSharing` off, and selects nothing.
  { module: `${CORE}/utils.js`, declarations: { replaceData: 'function replaceData(before, data) { return data }' } },
]
