import type { Event } from '../events/events';
import type { Job } from '../jobs/job';
import type { ResourceCalls } from '../operations/call';
import type { Operation } from '../operations/operation';
import type { Route } from '../requests/route';
import type { Catalog } from '../resources/access/catalog';
import type { Command } from './commands';
import type { Config, Manifest } from './manifest';
import { type Module } from './modules';
import type { Addresses } from './shared';
import { type Page, type PlacedTab } from './tabs';
export interface Registry extends Pick<Manifest, 'scopes' | 'site'> {
    modules: Module[];
    operations: Map<string, Operation>;
    events: Map<string, Event>;
    jobs: Job[];
    tabs: PlacedTab[];
    pages: Page[];
    routes: (Route & {
        module: string;
    })[];
    commands: Command[];
    components: string[];
    resources: ResourceCalls;
    addresses: Partial<Addresses>;
    catalog?: Catalog;
    enabled?: {
        switches: object;
        modules: Module[];
    };
}
export declare function indexManifests(config: Config, resources: ResourceCalls): Registry;
