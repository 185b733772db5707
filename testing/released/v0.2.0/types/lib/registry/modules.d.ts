import type { ConfiguredManifest } from './manifest';
type Lists = 'dependencies' | 'permissions' | 'tabs' | 'groups' | 'pages' | 'routes' | 'resources' | 'operations' | 'jobs' | 'events' | 'widgets' | 'commands' | 'recordTabs';
export type Module = ConfiguredManifest & Required<Pick<ConfiguredManifest, Lists | 'label' | 'description' | 'icon' | 'enabled'>>;
export declare const KERNEL = "kernel";
export declare function toModule(manifest: ConfiguredManifest): Module;
export declare function inDependencyOrder(modules: Module[]): Module[];
export declare function startOn(modules: Module[], keys: string[]): void;
export declare function moduleLabel(module: Module): string;
export declare function settingsHeading(module: Module): {
    label: string;
    help?: string;
};
export declare function settingsLabel(module: Module): string;
export {};
