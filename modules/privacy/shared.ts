// This file runs in browsers too.

export const SEARCH = 'privacy.search';
export const EXPORT = 'privacy.export';
export const ERASE = 'privacy.erase';
export const ERASURES = 'privacy.erasures';
