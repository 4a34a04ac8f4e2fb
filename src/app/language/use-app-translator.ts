export { useTranslator as useAppTranslator } from '../../renderer/language/language-provider.tsx'
