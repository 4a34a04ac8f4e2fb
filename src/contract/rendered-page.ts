// What passes between the server, the thread that renders pages, and the browser that takes a page over.
import type { Namespace } from '../locales/keys.ts'
import type { Language } from '../locales/languages.ts'
import type { FormReply, VersionedAnswers } from './api/forms.ts'
import type { StartPageReply } from './api/start-pages.ts'
import type { AppConfig } from './app-config.ts'

/** What a page is rendered from: the replies that the API would give the same person. */
export interface PageData {
  language: Language
  /** The server's clock. */
  now: number
  config: AppConfig
  /** As `/auth/userinfo` gives them. Absent for a visitor, who gets `startPage` in place of `form`. */
  user?: { sub: string }
  form?: FormReply
  /** Absent on the start page, and null where there is none. */
  draft?: (VersionedAnswers & { etag: string }) | null
  startPage?: StartPageReply
}

export interface RenderedApp {
  html: string
  title: string
  /** The texts that the browser needs before it can draw the same. */
  namespaces: Namespace[]
}

/** The JSON in a rendered page. */
export interface PageState extends PageData {
  namespaces: Namespace[]
}

export const PAGE_STATE_ID = 'page-state'

/** On `<html>` of a rendered page, until the app has taken it over. */
export const STARTING = 'data-starting'

/** What the build tells the server of the app's files, as paths. */
export interface PageAssets {
  /** The first script. It tells whether a built app is the one that the renderer was built with. */
  entry: string
  /** The chunk of React and the app. */
  main: string
  /** The chunks that hold each file of texts, by `<language>/<namespace>`. */
  texts: Record<string, string>
  /** The shell's stylesheet, then those of lazy code, each with the classes that only it has. One with none always applies. */
  styles: { css: string; classes: string[] }[]
}
