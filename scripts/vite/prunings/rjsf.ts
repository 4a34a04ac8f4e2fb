import type { Pruning } from '../prune.ts'

/** `QuestionsForm` gives `Form` no answers, no errors and no validation, and keeps no handle on it. */
const FORM: Pruning = {
  module: '@rjsf/core/lib/components/Form.js',
  values: {
    'props.noValidate': 'true',
    'this.renderErrors()': 'null',
    'this.liveValidate()': '{}',
    'this.reportChange()': '(void 0)',
    'this.isReportedFormData()': 'false',
    'schemaHasNestedConditional()': 'false',
    'hashObject()': '""',
    'getChangedFields()': '[]',
    'formDataChangedFields.length': '0',
    'Form.mergeErrors()': '{ errors: [], errorSchema: {} }',
  },
  declarations: {
    'Form.validateSubmission': 'validateSubmission() { return { state: null, errors: [], hasError: false } }',
  },
  methods: {
    Form: [
      'focusFirstError',
      'focusOnError',
      'getFieldNames',
      'getUsedFormData',
      'isReportedFormData',
      'liveValidate',
      'mergeErrors',
      'omitExtraData',
      'onBlur',
      'onChange',
      'onFocus',
      'processChange',
      'renderErrors',
      'reportChange',
      'reportErrors',
      'reset',
      'setFieldValue',
      'submit',
      'validate',
      'validateBeforeThrow',
      'validateForm',
      'validateFormWithFormData',
      'validateWithExtraErrors',
    ],
  },
}

/** A plain schema has no branches and no reference, and a question always names its field and draws its own label. */
const SCHEMA_FIELD: Pruning = {
  module: '@rjsf/core/lib/components/fields/SchemaField.js',
  values: {
    'resolveUiSchema()': '_uiSchema',
    'schemaUtils.getDisplayLabel()': 'false',
    'schemaUtils.isSelect()': 'true',
    'TranslatableString.DeprecatedLabel': '"%1 (deprecated)"',
  },
}

const SCHEMA_UTILS: Pruning = {
  module: '@rjsf/utils/lib/createSchemaUtils.js',
  methods: {
    SchemaUtils: [
      'findFieldInSchema',
      'findSelectedOptionInXxxOf',
      'getClosestMatchingOption',
      'getDisplayLabel',
      'getFirstMatchingOption',
      'getFromSchema',
      'isFilesArray',
      'isMultiSelect',
      'isSelect',
      'omitExtraData',
      'sanitizeDataForNewSchema',
      'toPathSchema',
    ],
  },
}

export const RJSF = [FORM, SCHEMA_FIELD, SCHEMA_UTILS]
