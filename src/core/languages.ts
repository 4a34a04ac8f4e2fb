export * from '../locales/languages.ts'
