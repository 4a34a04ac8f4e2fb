import type { ChoiceProviders } from '../../core/tooling.ts'
import type { Services } from '../services.ts'
import type { Owner } from '../store/drafts.ts'

/** Where one user's choices in one form come from. */
export function choiceProviders({ lists, validation }: Services, { form, user }: Owner): ChoiceProviders {
  return {
    rows: (list) => lists.rows(list),
    ask: (api, { pointer, filter, search }) => validation.choices(api, { form, pointer, user, filter, search }),
  }
}
