export type { Answer, Caller } from './caller';
export { useCatalogues } from './catalogues';
export { untilBlocked } from './locks';
export { sample, samplesAreThere } from './samples';
export { freshSite, type TestSite } from './site';
