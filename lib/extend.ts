// For modules that work on other modules' resources, or on the kernel's own parts, as audit does.

export { intersection, outermost, rootOf } from './access/keys';
export { narrowed, SYSTEM } from './access/scope';
export { scratchFolder } from './backups/scratch';
export { type ConfigImport, type ConfigKind, configKind, LOCAL_VALUE } from './config/kinds';
export {
  configNames,
  loadNaming,
  loadRoleNaming,
  type Naming,
  namedStatesShape,
  withRoles,
} from './config/references';
export { sign, verify } from './crypto/keyring';
export type { Database, Pool, UnsentQuery } from './db/client';
export { postgresError, withoutQuery } from './db/failures';
export { isUnlocked, lockAll, trySessionLock, withLock } from './db/locks';
export type { Overlay } from './db/overlay';
export { chainId, type RowOperation, RowTriggers } from './db/row-triggers';
export { inlineSql, quoteName, quoteText, Statement, type TextRow } from './db/statement';
export { toRfc3339 } from './db/time';
export { alterTriggers, triggerOwners } from './db/triggers';
export { diskFull, diskSpace, isDiskFull } from './errors/disk';
export { explainPath } from './errors/paths';
export { type FieldError, tooLarge } from './errors/problem';
export { unlessMissing, unlessRefused } from './errors/unless';
export { publishEach } from './events/events';
export { isShown } from './fields/conditions';
export { movesBetween, toParagraphs } from './fields/conversion';
export {
  BLOCK_TYPE,
  type BlockDefinition,
  type BlockEdit,
  canBeIndexed,
  type FieldDefinition,
  type FieldEdit,
  type FieldType,
  hasOptions,
  holdsItems,
  holdsList,
  holdsText,
  type Loss,
  showsFiles,
  withoutHistory,
} from './fields/definition';
export { describeTranslated } from './fields/describe';
export { nestedCheckOf } from './fields/nested-values';
export { fieldDefinitionOutput, lossOutput } from './fields/outputs';
export { withDefinedFields } from './fields/resource-fields';
export { fieldsShape } from './fields/shape';
export { type FieldChange, lossesOf, moveValues } from './fields/stored-values';
export { withoutBlankTexts } from './fields/translations';
export { type Check, checkOf, plainTextOf } from './fields/values';
export { diskWarning } from './health/disk';
export { processMetrics } from './health/metrics';
export { checkResultOutput } from './health/outputs';
export { type CheckResult, checkHealth } from './health/report';
export { openApiDocument } from './http/openapi';
export { toJsonSchema } from './http/openapi-operation';
export { listTopics } from './http/openapi-topics';
export { assertSameSite } from './http/origin';
export type { Envelope, Job } from './jobs/job';
export { queueOf } from './jobs/queue';
export { editorsText, inReadersLanguage, UNKNOWN_LANGUAGE } from './language/editors-texts';
export { asWritten, declaredText } from './language/labels';
export { bestLanguage, isSameLanguage } from './language/preferences';
export { inWords } from './language/words';
export { mcpTools } from './mcp/module-tools';
export { inboxes, noticeKeyOf } from './notices/notices';
export { listOperations } from './operations/call';
export { callerOf, scopeOfActor } from './operations/caller';
export { SETTINGS_TOPIC } from './operations/documents';
export type { Failure, FinishedRequest, Hooks } from './operations/hooks';
export { fieldErrors, REQUIRED, tryParse, UNKNOWN_FIELD, wholeNumber } from './operations/input';
export type { OperationTrail, Subject } from './operations/operation';
export { assertEnabled, dependenciesOf, dependentsOf, switchModule } from './operations/switches';
export { guardedAddress, guardedSocket } from './outbound/dialling';
export type { OutboundReply } from './outbound/exchange';
export { type FillOptions, fillHtml, fillText, fillValue } from './placeholders/fill';
export { escapeHtml } from './placeholders/html';
export { type LoadOptions, loadPlaceholders, textValue } from './placeholders/load';
export { assertPlaceholders, type PlaceholderFault, placeholderFaults } from './placeholders/paths';
export { placeholderPaths, type TemplateOptions } from './placeholders/template';
export type { PlaceholderValue, PlaceholderValues } from './placeholders/values';
export { type FileInput, keepFiles, withKeptFiles } from './public/kept-files';
export { type FileLimits, type PostWithFiles, readFormWithFiles } from './public/multipart';
export {
  type StepOutcome,
  type StepRun,
  type StepType,
  stepType,
  stepTypes,
} from './registry/automation-steps';
export { loadOtherTypes, type TypedTable } from './registry/content-types';
export { discussionPanels, discussionRules, findDiscussionPanel } from './registry/discussions';
export type { FirstStep } from './registry/first-steps';
export { imageLibrary } from './registry/image-library';
export { KERNEL, moduleLabel } from './registry/modules';
export { DEFAULT_SITE, shellView } from './registry/navigation';
export {
  chartDataOutput,
  destinationOutput,
  figureOutput,
  findingsOutput,
  listedPermissionOutput,
  shellViewOutput,
  tableDataOutput,
} from './registry/outputs';
export {
  declaredPermissions,
  type ListedPermission,
  listPermissions,
  takenKeysFor,
} from './registry/permissions';
export { DEFAULT_PRIORITY, type PageDeclaration } from './registry/tabs';
export { changeSetBars } from './registry/working-set';
export { assertStorable, readBytes, readJson, readQuery, readText } from './requests/body';
export { assertMayRead, isAuthorized, mayDo, mayRead, rowRule } from './resources/access/access';
export { Catalog, loadCatalog } from './resources/access/catalog';
export {
  asProposer,
  assertTakesDrafts,
  type ChangeSetKeeper,
  changeSetKeepers,
  type Edit,
  findKeeper,
  mayPropose,
  mayStage,
  type Stage,
  seeingStaged,
  stagedValuesOf,
} from './resources/access/change-sets';
export { type ChildView, childViewOf } from './resources/access/child-view';
export { guardedBy } from './resources/access/guarded';
export { previewing, readingThrough, throughShape } from './resources/access/reading-through';
export {
  editabilityOf,
  isReadableBy,
  labelFieldsFor,
  labelledTargetOf,
  relationOf,
  uniqueLabelFor,
  type View,
  viewOf,
} from './resources/access/view';
export { assertStatesFit, mayHoldState, withChosenStates } from './resources/api/chosen-states';
export { describeField } from './resources/api/describe-field';
export { iconNamed, isIconName } from './resources/api/icons';
export { recordAnswer } from './resources/api/json-schema';
export { viewToRead } from './resources/api/operations';
export { missingSlug } from './resources/api/public-reads';
export { resourceChoices } from './resources/api/resource-choices';
export { childrenField } from './resources/define/children';
export { shapeOfTable } from './resources/define/drizzle-table';
export type { BareField } from './resources/define/field';
export { type Field, type Link, linkField } from './resources/define/field';
export { buildResource } from './resources/define/resource';
export { MAX_LEVELS } from './resources/model/children';
export {
  type ChosenStates,
  chosenStatesShape,
  stateFieldOutput,
} from './resources/model/chosen-states';
export { directory } from './resources/model/directory';
export { groupedListButtons } from './resources/model/grouped-lists';
export { MAX_INDEXED_FIELDS } from './resources/model/indexing';
export { hasInnerInputs } from './resources/model/inner-fields';
export {
  languageChoices,
  languageField,
  languageShape,
  languagesOf,
  primaryLanguageOf,
  siteLanguages,
  spokenLanguages,
  translationsShape,
} from './resources/model/languages';
export { numberedKey } from './resources/model/numbered-key';
export { iconOutput, listPageOutput, totalOutput } from './resources/model/outputs';
export { stateIn } from './resources/model/standing';
export {
  type ColumnShape,
  type ColumnType,
  parseColumnType,
  type TableShape,
} from './resources/model/table-shape';
export { timeZoneOf } from './resources/model/time-zone';
export { readingIn, replacing, translationsField } from './resources/model/translations';
export { type Checked, errorsOf } from './resources/model/value-checks';
export { fromText, isSameValue } from './resources/model/values';
export { explainFailure } from './resources/query/constraints';
export { requestFieldIndexes } from './resources/query/field-indexes';
export { listPage, readFound, readPage } from './resources/query/list';
export {
  type ListQuery,
  listShape,
  MAX_LIMIT,
  parseListQuery,
  selectionShape,
} from './resources/query/list-query';
export { idOfKey, matchRecords } from './resources/query/matching';
export { nestedReferences } from './resources/query/nested-relations';
export { instantShape, pastRecords } from './resources/query/past';
export { referencesOf } from './resources/query/picking';
export { findRecord, keyConditions, keyOf, readRecord } from './resources/query/record';
export { folded, isSearchable } from './resources/query/search';
export { buildSearchIndex, canIndexSearch, hasSearchIndex } from './resources/query/search-index';
export { labelLookup, labelSql, only } from './resources/query/select';
export { largerThan, smallestFirst } from './resources/query/sizes';
export { countRecords, EXACT_UP_TO } from './resources/query/total';
export { MAX_LINKS } from './resources/storage/join-table';
export { announce } from './resources/write/apply';
export { type Change as BatchChange, checkSave, writeBatch } from './resources/write/batch';
export { childToken, identityOf } from './resources/write/check-children';
export { mapHookError } from './resources/write/hooks';
export { takeNamedLocks } from './resources/write/named-locks';
export { assertMay, isolatingRefusals } from './resources/write/refusals';
export { runSaveChecks, saveChecks } from './resources/write/save-checks';
export { canApplyTogether } from './resources/write/sets';
export { among, findRecords, lockRecords } from './resources/write/stored';
export { type UndoOffer, undoerOf, undoers } from './resources/write/undo';
export { assertUnlocked } from './resources/write/visits';
export { recordWatchers, type WatchedChange } from './resources/write/watchers';
export { create, lockFor, remove, update } from './resources/write/writes';
export type { Progress } from './runs/run';
export { rememberIfLarge } from './runtime/cache';
export {
  borrowingAs,
  createContext,
  isWriting,
  overlaying,
  poolOf,
  systemContext,
} from './runtime/context';
export type { Environment } from './runtime/environment';
export { noteFault, REFUSALS, recentFaults } from './runtime/faults';
export type { Runtime } from './runtime/runtime';
export { signalOwnBrowsers } from './runtime/signals';
export type { SettingsForm } from './settings/operations';
export { documentKey } from './settings/settings';
export { fillAddress, hasLanguage } from './site/addresses';
export { maintenanceSwitch } from './site/maintenance';
export { moduleFile } from './slots/files';
export type { Filling } from './slots/slots';
export { quoted, Unreadable } from './spreadsheets/cells';
export { escapeFormula } from './spreadsheets/csv/formulas';
export { fold } from './spreadsheets/matching';
export { yesOrNo } from './spreadsheets/values/cell-reader';
export { readMoment } from './spreadsheets/values/dates';
export { instantsIn, isTimeZone } from './spreadsheets/values/instants';
export { attachment } from './transfers/export';
export { afterImport } from './transfers/import/after-import';
export type { GuessedColumn } from './transfers/import/declaration';
export { advanceSequences } from './transfers/import/keys';
export { SeenKeys } from './transfers/import/seen-keys';
export { labelOf } from './transfers/labels';
export { anyJson } from './values/any-json';
export { formulaValues, NUMERIC_KINDS, parseFormula } from './values/formulas';
export { parseJsonFile } from './values/json-file';
export { followItems, isTranslatedInside } from './values/nested-texts';
export { choiceOutput, fieldDescriptionOutput, fieldKindOutput } from './values/outputs';
export { dateRangeShape, type Totals, totalsShape } from './widgets/declaration';
export { checkTotals, loadTotals } from './widgets/load';
