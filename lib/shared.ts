// What is safe to import in a browser. `@/lib` has all of it too.

export { ancestorsOf, covers, implies, isLabelKey } from './access/keys';
export { FIELD_TYPES, holdsFields, holdsFiles, holdsIds } from './fields/definition';
export { describeDefinition } from './fields/describe';
export { layoutOf } from './fields/sections';
export { formatMoney } from './language/currency';
export { currentLanguage, directionOf, type Language } from './language/current';
export {
  counted,
  formatBytes,
  formatCount,
  formatTime,
  formatTotal,
  inSentence,
  shortened,
  wallClockOf,
  withShortIds,
} from './language/format';
export { formatNumber, formatter } from './language/intl';
export { translateLabels } from './language/labels';
export { matchesSearch } from './language/matches';
export { msg, type Text, t, translate } from './language/messages';
export { numberToEdit, readTypedNumber, type TypedNumber } from './language/typed-numbers';
export { formatDay, formatDuration, formatList, formatPercent } from './language/units';
export { inboxTopic } from './notices/topic';
export { pathNameOf } from './placeholders/names';
export type { Banner, Destination, Findings, Icon, Site, WorkingSet } from './registry/shared';
export {
  API_ROOT,
  adminPath,
  apiPath,
  decodePart,
  encodePart,
  recordId,
} from './resources/model/addresses';
export {
  type Aggregate,
  type AggregateRow,
  canGroupBy,
  canMeasure,
  groupFilter,
  hasPeriods,
  MEASURES,
  type Measure,
  nextPeriod,
  PERIODS,
  type Period,
  splitPeriod,
} from './resources/model/aggregate';
export { rowIn, rowsIn } from './resources/model/children';
export type {
  Choice,
  FieldDescription,
  FieldKind,
  Json,
  Labels,
  Layout,
  ListPage,
  OnDelete,
  OptionsPage,
  RecordResult,
  Relation,
  ResourceDescription,
  ResourceNames,
  Row,
  Total,
  Translations,
} from './resources/model/description';
export { filterFromParameters } from './resources/model/filter';
export { flattened, valueIn } from './resources/model/inner-fields';
export {
  fillPreviewAddress,
  isPreviewAddress,
  PREVIEW_PREFIX,
  previewTokenIn,
} from './resources/model/preview-address';
export type {
  ListedOf,
  RecordOf,
  ValueOf,
} from './resources/model/record-types';
export { isActive, type RunView } from './runs/shared';
export { isPlainObject, parseExactJson, parseJsonOrUndefined } from './values/exact-json';
export { allFields, leavesIn, leavesOf, mapLeaves, someField } from './values/nested';
export { type Placeholder, replacePlaceholders, splitPlaceholders } from './values/placeholders';
export { slugOf } from './values/slugs';
export { DATE_RANGES, type DateRange, isDateRange } from './widgets/ranges';
