// The thread that renders pages. `scripts/vite/pages.config.ts` bundles it with the app and React.
import { runInThisContext } from 'node:vm'
import { parentPort, workerData } from 'node:worker_threads'
import { pageRenderer, prepareRendering } from '../../app/rendered/render-page.tsx'
import type { FormReply } from '../../contract/api/forms.ts'
import type { RenderedApp } from '../../contract/rendered-page.ts'
import type { PrecompiledValidator } from '../../core/runtime.ts'
import type { Catalogue } from '../../locales/keys.ts'
import type { FormSource, RenderRequest } from './render-thread.ts'

const FORMS_KEPT = 8

const render = pageRenderer(workerData as Catalogue | undefined)
/** By tag, the one used longest ago first. */
const forms = new Map<string, Awaited<ReturnType<typeof prepare>>>()

async function prepare(source: FormSource) {
  const reply = JSON.parse(source.reply) as FormReply
  // As a script and not as a module, which could never be freed.
  const code = `'use strict';(${source.validator.replace('export default', '')})`
  return { reply, prepared: await prepareRendering(reply, runInThisContext(code) as PrecompiledValidator) }
}

async function renderPage({ path, data, form: source }: RenderRequest): Promise<RenderedApp> {
  if (!source) return render(path, data)
  const form = forms.get(source.tag) ?? (await prepare(source))
  forms.delete(source.tag)
  forms.set(source.tag, form)
  for (const tag of [...forms.keys()].slice(0, -FORMS_KEPT)) forms.delete(tag)
  return render(path, { ...data, form: { ...form.reply, claims: source.claims } }, form.prepared)
}

// A render that throws ends the thread, so nothing that it left half done can reach the next page.
parentPort?.on('message', ({ input }: { input: RenderRequest }) => {
  void renderPage(input).then((page) => parentPort?.postMessage(page))
})
