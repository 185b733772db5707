import { LRUCache } from 'lru-cache';
import type { Runtime } from './runtime';
export type Caches = Map<string, LRUCache<string, Promise<unknown>>>;
export interface CacheEntry {
    topic: string;
    key: string;
    lifetimeMs?: number;
}
export declare function remember<Value>(runtime: Runtime, { topic, key, lifetimeMs }: CacheEntry, load: () => Promise<Value>): Promise<Value>;
export declare function rememberIfLarge<Value>(runtime: Runtime, { isLarge, ...entry }: CacheEntry & {
    isLarge(value: NoInfer<Value>): boolean;
}, load: () => Promise<Value>): Promise<Value>;
export declare function forget(runtime: Runtime, ...topics: string[]): void;
export declare function rememberLatest<Value>(runtime: Runtime, { name, version }: {
    name: string;
    version: string;
}, load: () => Promise<Value>): Promise<Value>;
