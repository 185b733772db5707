import type { Config } from '../registry/manifest';
import { type Registry } from '../registry/registry';
import type { Runtime } from '../runtime/runtime';
export type { Registry };
export interface App {
    registry: Registry;
    runtime: Runtime;
    uncommitted?: App;
}
export declare function createApp(config: Config, runtime: Runtime): App;
export declare function buildRegistry(config: Config): Registry;
