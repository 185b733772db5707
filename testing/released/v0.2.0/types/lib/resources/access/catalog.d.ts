import type { App } from '../../app/app';
import { type Problem } from '../../errors/problem';
import type { Operation } from '../../operations/operation';
import type { Module } from '../../registry/modules';
import { type Endpoint } from '../../requests/endpoint';
import type { Resource } from '../define/resource';
import type { Children } from '../model/children';
export interface ResourceAddress {
    resource: Resource;
    rest: string[];
}
export interface Parent {
    resource: Resource;
    name: string;
    children: Children;
}
interface ServedOperation {
    operation: Operation;
    endpoint: Endpoint;
}
export declare function loadCatalog(app: App): Promise<Catalog>;
export declare function loadFreshCatalog(app: App): Promise<Catalog>;
export declare function explainStaleCatalog(app: App, used: Catalog | undefined, thrown: unknown): Promise<Problem | undefined>;
export declare class Catalog {
    #private;
    readonly all: Resource[];
    constructor(modules: Module[], sources: Resource[][]);
    named(name: string): Resource | undefined;
    ofTable(quotedName: string): Resource | undefined;
    parentsOf({ name }: Resource): Parent[];
    at(segments: string[]): ResourceAddress | undefined;
    operationsOf(resource: Resource): Operation[];
    endpointsAt(resource: Resource, tail: string[], head?: string): ServedOperation[];
    isBuiltFrom(sources: Resource[][]): boolean;
}
export declare const catalogOf: typeof loadCatalog;
export {};
