import type * as files from './files.generated.ts'
import type { Language } from './languages.ts'
import type * as officeFiles from './office-files.generated.ts'
import type * as studioFiles from './studio-files.generated.ts'

type Files = typeof files & typeof officeFiles & typeof studioFiles
type NamespaceOf<Name> = Name extends `en_${infer Namespace}` ? Namespace : never
type WithoutPluralForm<Key> = Key extends `${infer Stem}_${Intl.LDMLPluralRule}` ? Stem : Key

/** The name of a file of texts. The English files say which namespaces and keys there are. */
export type Namespace = NamespaceOf<keyof Files>

export type KeyIn<Name extends Namespace> = Name extends unknown
  ? WithoutPluralForm<keyof Files[`en_${Name}`] & string>
  : never

/** What every page of the app needs. */
export const BASE_NAMESPACES = ['errors', 'form', 'app'] as const
type BaseNamespace = (typeof BASE_NAMESPACES)[number]

type Prefixed<Name extends Namespace> = Name extends unknown ? `${Name}:${KeyIn<Name>}` : never

/** A key of a base namespace as it is, and any other after its namespace: `changes:title`. */
export type TextKey = KeyIn<BaseNamespace> | Prefixed<Exclude<Namespace, BaseNamespace>>

/** A numeric `count` among the parameters picks the plural form. */
export type Translate = (key: TextKey, params?: Record<string, string | number>) => string

/** The content of one file. */
export type Texts = Record<string, string>

/** Any part of all the texts, laid out as the folders are. */
export type Catalogue = Partial<Record<Language, Partial<Record<Namespace, Texts>>>>
