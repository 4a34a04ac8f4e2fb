import { readAuthMethod, type ClientSettings } from './auth-settings.ts'
import { missing, SettingError, type Environment } from './environment.ts'

export interface UserSearchSettings extends ClientSettings {
  /** Holds `{query}`. */
  urlTemplate: string
  token: { tokenUrl: URL } | { discoveryUrl: URL }
  scopes: string[]
  fields: { results?: string; id: string; name: string; email: string }
}

export function readUserSearchSettings(env: Environment): UserSearchSettings {
  const because = 'to search for users'
  const urlTemplate = env.required('USER_SEARCH__URL', because)
  const { host } = env.secureUrl('USER_SEARCH__URL') ?? {}
  if (!urlTemplate.includes('{query}') || host?.includes('{query}')) {
    throw new SettingError('USER_SEARCH__URL', 'must hold {query} in its path or query, where the text goes.')
  }
  const tokenUrl = env.secureUrl('USER_SEARCH__TOKEN_URL') ?? env.secureUrl('AUTH__TOKEN_URL')
  const discoveryUrl = env.secureUrl('AUTH__DISCOVERY_DOCUMENT_URL')
  // An id and its secret are taken as a pair, so that one client's secret is never sent as another's.
  const group = env.text('USER_SEARCH__CLIENT_ID') || !env.text('AUTH__CLIENT_ID') ? 'USER_SEARCH' : 'AUTH'
  return {
    urlTemplate,
    token: tokenUrl ? { tokenUrl } : { discoveryUrl: discoveryUrl ?? missing('USER_SEARCH__TOKEN_URL', because) },
    clientId: env.required(`${group}__CLIENT_ID`, because),
    clientSecret: env.required(`${group}__CLIENT_SECRET`, because),
    authMethod: readAuthMethod(env),
    scopes: env.words('USER_SEARCH__SCOPES') ?? ['adminui-api-wrapper', 'adminui-api-wrapper.users.search'],
    fields: {
      results: env.text('USER_SEARCH__RESULTS_FIELD'),
      id: env.text('USER_SEARCH__ID_FIELD') ?? 'id',
      name: env.text('USER_SEARCH__NAME_FIELD') ?? 'name',
      email: env.text('USER_SEARCH__EMAIL_FIELD') ?? 'email',
    },
  }
}
