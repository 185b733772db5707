// What a module's server code builds on. docs/reference.md lists the entry points.

export { type AccessRule, allows, assertAllowed } from './access/rules';
export {
  type Actor,
  ANONYMOUS,
  can,
  canAll,
  canAny,
  canOpenAdmin,
  hasRole,
  isAnonymous,
  isSignedIn,
  type Scope,
} from './access/scope';
export type { App } from './app/app';
export { isBackingUp, localFolders } from './backups/local-files';
export {
  assertConnection,
  borrowCredentials,
  type ConnectionCaller,
  type ConnectionName,
  type ConnectionUse,
  type Credentials,
  connectionCallers,
  connectionKeepers,
  connectionUses,
} from './connections/connections';
export { decrypt, encrypt } from './crypto/keyring';
export { createToken, hashToken } from './crypto/tokens';
export { type Client, drizzleOver } from './db/client';
export type { Seo } from './db/columns';
export { foldCounters } from './db/counters';
export { lock, shareLock } from './db/locks';
export { deleteInBatches, findRow, lockRow } from './db/rows';
export { tree } from './db/trees';
export {
  conflict,
  forbidden,
  invalid,
  invalidFields,
  isProblem,
  notFound,
  Problem,
  unauthenticated,
} from './errors/problem';
export { event, publish, subscriber } from './events/events';
export { normalizeEmail } from './fields/email';
export { seoGroup } from './fields/seo';
export { apiSettings, DEFAULT_API_SETTINGS } from './http/api-settings';
export { keepLanguage, preferredLanguage, visitorLanguage } from './http/language';
export { job } from './jobs/job';
export type { Poller } from './jobs/poller';
export { enqueue } from './jobs/queue';
export { withLanguage } from './language/with-language';
export { notifyOfFailure } from './notices/failures';
export {
  type Notice,
  type NoticeKind,
  type NoticeValue,
  noticeKind,
  noticeKinds,
  notify,
  type Recipients,
  settleNotices,
  withdrawNotices,
} from './notices/notices';
export { call, callByName, mayCall } from './operations/call';
export { changeDocument, fetchDocument, readDocument } from './operations/documents';
export { parseInput } from './operations/input';
export { type Operation, read, task, write } from './operations/operation';
export { enabledModules } from './operations/switches';
export { inSavepoint, inTransaction, runAlone } from './operations/transaction';
export { checkOutboundUrl } from './outbound/dialling';
export { isOutboundFailure } from './outbound/failure';
export { fetchOutbound, sendOutbound } from './outbound/outbound';
export {
  formField,
  formGroup,
  formSummary,
  type KeptFile,
  type PublicField,
} from './public/fields';
export { type PublicFrame, publicFrame } from './public/frame';
export {
  type Guard,
  guardChoices,
  guardInputs,
  isFirstSubmission,
  screenSubmission,
} from './public/guards';
export { html, type Markup, publicPage, raw } from './public/page';
export {
  type FormRefusal,
  postedFiles,
  postedNumber,
  postedText,
  readForm,
  refusalOf,
} from './public/posted';
export { richHtml } from './public/rich';
export { countAttempt } from './rate-limits/rate-limits';
export { afterRestore } from './registry/after-restore';
export type { Command } from './registry/commands';
export { typedTables } from './registry/content-types';
export { firstSteps } from './registry/first-steps';
export {
  type Finding,
  type HealthCheck,
  healthChecks,
  summarize,
  type Trouble,
} from './registry/health-checks';
export {
  configure,
  defineConfig,
  defineModule,
  type Manifest,
  readOptions,
} from './registry/manifest';
export { siteOf } from './registry/navigation';
export { homeOf, type PageProps } from './registry/pages';
export {
  type DataSubject,
  ERASED,
  hashAddress,
  mentionPattern,
  type Person,
  type PersonalData,
  type PersonalFile,
  type PersonalFindings,
  type PersonalRecords,
  personalData,
  personalDataHandlers,
} from './registry/personal-data';
export {
  eraseMentions,
  isAmong,
  isChangeOf,
  mentionHints,
  mentionsAny,
  namesRecord,
  typedAddresses,
} from './registry/personal-mentions';
export { loadMentions } from './registry/personal-names';
export type { Tab } from './registry/tabs';
export type { ChartData, Figure, TableData, Widget } from './registry/widgets';
export { searchParamsOf } from './requests/body';
export { fileAnswer, fileResponse, type Reply } from './requests/endpoint';
export { clientAddress } from './requests/peer';
export { type Route, route } from './requests/route';
export { publicRows } from './resources/access/public-catalog';
export {
  aggregateRecords,
  createRecord,
  deleteRecord,
  getRecord,
  listRecords,
  updateRecord,
} from './resources/api/calls';
export { describeResource } from './resources/api/describe';
export { getPublic, listPublic, type PublicResult } from './resources/api/public-reads';
export { resource, resourcesFrom } from './resources/define/declare';
export { moneyShape } from './resources/define/money';
export { withPublic } from './resources/define/public';
export type { Resource } from './resources/define/resource';
export type {
  Action,
  Change,
  Declaration,
  FieldOptions,
  ResourceHooks,
  RowOf,
  TrailOptions,
  TrailPart,
} from './resources/model/declaration';
export type { Filter } from './resources/model/filter';
export { fieldsInSentence, namesOf, translateField } from './resources/model/names';
export type { JsonKey } from './resources/model/outputs';
export type { PeopleOptions } from './resources/model/people';
export type {
  PublicOf,
  PublicOptions,
  PublicQuery,
  PublicReading,
  PublicSource,
  PublicTypes,
} from './resources/model/public';
export type { States, Transition } from './resources/model/states';
export { siteTimeZone } from './resources/model/time-zone';
export { filterSql } from './resources/query/filter-sql';
export { canReadRecord, readableLabels } from './resources/query/readable';
export { changesOf } from './resources/write/apply';
export { writeRows } from './resources/write/direct';
export { onChangeOf } from './resources/write/named-locks';
export { transitionsOf } from './resources/write/transitions';
export { runViewOutput } from './runs/outputs';
export { runKind } from './runs/run';
export { forget, remember, rememberLatest } from './runtime/cache';
export { asSystem, type Context, logOf, type WriteContext } from './runtime/context';
export { availableLanguages, inLanguage, loadLanguage } from './runtime/languages';
export { stateOf } from './runtime/runtime';
export { ACCESS_TOPIC, SCOPES_TOPIC, signal } from './runtime/signals';
export { encryptedColumn, encryptedPlaces } from './secrets/places';
export { readSettings, settings } from './settings/settings';
export * from './shared';
export { sitemapOf } from './site/resource-sitemap';
export { seoField } from './site/seo';
export type { SitemapPage, SitemapSection, SitemapSource } from './site/sitemap';
export { fillingsOf, slot } from './slots/slots';
export type {
  ImportAdapter,
  ImportDeclaration,
  ImportFile,
  ImportRow,
} from './transfers/import/declaration';
export { jsonOutput, rowOutput } from './values/outputs';
export { describeShape } from './values/shapes';
export { totalsWidget } from './widgets/totals-widget';
