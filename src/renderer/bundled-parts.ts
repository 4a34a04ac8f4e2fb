import ComputedField from './fields/computed/computed-field.tsx'
import { LazyComputedField } from './fields/computed/lazy-computed-field.ts'
import { AddExtra, RemoveExtra } from './fields/extra-properties.tsx'
import { LazyAddExtra, LazyListField, LazyRemoveExtra } from './fields/lazy-fields.ts'
import ListField from './fields/list-field.tsx'
import ClosedNotice from './form-pages/closed-notice.tsx'
import { LazyClosedNotice, LazyPageText } from './form-pages/lazy-parts.ts'
import PageText from './form-pages/page-text.tsx'
import { LazyRowPage } from './rows/lazy-row-page.ts'
import RowPage from './rows/row-page.tsx'
import Counter from './widgets/counter/counter.tsx'
import { LazyCounter } from './widgets/counter/lazy-counter.ts'
import Guidance from './guidance/guidance.tsx'
import { LazyGuidance } from './guidance/lazy-guidance.ts'
import { LazyVerifiedAnswer } from './review/lazy-verified-answer.ts'
import VerifiedAnswer from './review/verified-answer.tsx'
import { LazyFileWidget } from './widgets/file/definition.tsx'
import FileWidget from './widgets/file/file-widget.tsx'
import { LazyPromiseBox } from './widgets/file/lazy-promise-box.ts'
import PromiseBox from './widgets/file/promise-box.tsx'
import { LazyRowSummary } from './widgets/row-summary/definition.ts'
import RowSummary from './widgets/row-summary/row-summary.tsx'
import { LazyFormattedAnswer, LazyFormattedWidget } from './widgets/formatted/definition.ts'
import FormattedWidget, { FormattedAnswer } from './widgets/formatted/formatted-widget.tsx'
import { LazyMonthWidget } from './widgets/month/definition.tsx'
import MonthWidget from './widgets/month/month-widget.tsx'
import { LazySearchableSelect } from './widgets/select/definition.tsx'
import SearchableSelect from './widgets/select/searchable-select.tsx'
import { LazyListedAnswer, LazyListedWidget } from './widgets/listed/definition.ts'
import ListedWidget, { ListedAnswer } from './widgets/listed/listed-widget.tsx'

/** The lazy parts that `<SchemaForm>` and the studio draw at once, on a server too. A citizen's page never imports this. */
export function provideBundledParts(): void {
  LazyComputedField.provide(ComputedField)
  LazyListField.provide(ListField)
  LazyAddExtra.provide(AddExtra)
  LazyRemoveExtra.provide(RemoveExtra)
  LazyClosedNotice.provide(ClosedNotice)
  LazyPageText.provide(PageText)
  LazyCounter.provide(Counter)
  LazyRowPage.provide(RowPage)
  LazyRowSummary.provide(RowSummary)
  LazyVerifiedAnswer.provide(VerifiedAnswer)
  LazyFileWidget.provide(FileWidget)
  LazyPromiseBox.provide(PromiseBox)
  LazyListedWidget.provide(ListedWidget)
  LazyListedAnswer.provide(ListedAnswer)
  LazyFormattedWidget.provide(FormattedWidget)
  LazyFormattedAnswer.provide(FormattedAnswer)
  LazyMonthWidget.provide(MonthWidget)
  LazyGuidance.provide(Guidance)
  LazySearchableSelect.provide(SearchableSelect)
}
