import type { App } from '../app/app';
import type { Module } from '../registry/modules';
import type { WriteContext } from '../runtime/context';
export declare function enabledModules(app: App): Promise<Module[]>;
export declare function assertEnabled(app: App, key: string): Promise<void>;
export declare function switchModule(context: WriteContext, key: string, on: boolean): Promise<string[]>;
export declare function dependenciesOf(app: App, module: Module): Module[];
export declare function dependentsOf(app: App, module: Module): Module[];
