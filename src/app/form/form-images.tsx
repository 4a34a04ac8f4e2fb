import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { ImageBaseContext } from '../../renderer/markdown/image-base-context.ts'
import { useBackend } from '../backend.ts'
import { configQuery } from '../queries.ts'

/** Has the Markdown inside it load a form's images: from the API, or from under `base` for a visitor. */
export function FormImages({ id, base, children }: { id: string; base?: string; children: ReactNode }) {
  const apiPrefix = useQuery(configQuery(useBackend())).data?.apiPrefix ?? '/api'
  const folder = `${base ?? `${apiPrefix}/forms`}/${encodeURIComponent(id)}/images/`
  return <ImageBaseContext value={folder}>{children}</ImageBaseContext>
}
