import type { AppConfig } from '../../contract/app-config.ts'
import type { Settings } from '../settings/settings.ts'

/** What `/config.json` says. */
export const publicConfig = ({ app, uploads }: Settings): AppConfig => ({
  ...app.config,
  maxUploadBytes: uploads.maxBytes,
})
