import 'daxwaz/react/styles.css'
import { SchemaForm, type WidgetProps } from 'daxwaz/react'
import { useTranslation } from 'react-i18next'

const schema = {
  type: 'object',
  properties: {
    rating: { type: 'integer' },
    day: { type: 'string', format: 'date', __metadata: { __timeliness: { on_or_after: 'newroz' } } },
    card: { type: 'string', __metadata: { __validationApi: '/card' } },
    scan: { type: 'string', __metadata: { __isUpload: true } },
  },
}

/** It is drawn inside the form, and must still get the host's own translations. */
function Stars({ value, onChange }: WidgetProps) {
  const { t } = useTranslation()
  return [1, 2, 3, 4, 5].map((number) => (
    <button key={number} type="button" aria-pressed={value === number} onClick={() => onChange(number)}>
      {t('stars', { number })}
    </button>
  ))
}

export default function HostForm({ onSubmit }: { onSubmit(answers: unknown): void }) {
  return (
    <SchemaForm
      schema={schema}
      uiSchema={{ rating: { 'ui:widget': 'stars' } }}
      language="ckb"
      review={false}
      widgets={{ stars: Stars }}
      shorthands={{ newroz: () => '2031-03-21' }}
      upload={async (file) => ({ id: `kept-${file.name}` })}
      check={async ({ value }) => ({ valid: value !== 'refused', labels: { en: 'The host said no' } })}
      onSubmit={onSubmit}
    />
  )
}
