import type { z } from 'zod';
import type { Actor, Scope } from '../access/scope';
import type { App } from '../app/app';
import type { Event } from '../events/events';
import type { Job } from '../jobs/job';
import type { Poller } from '../jobs/poller';
import type { Text } from '../language/messages';
import type { Hooks } from '../operations/hooks';
import type { Operation } from '../operations/operation';
import type { Route } from '../requests/route';
import type { Resource } from '../resources/define/resource';
import type { RecordSlots, RecordTab } from '../resources/model/record-slots';
import type { Context, WriteContext } from '../runtime/context';
import type { Settings } from '../settings/settings';
import type { SitemapSource } from '../site/sitemap';
import type { Filling } from '../slots/slots';
import type { AccountArea } from './account-area';
import type { Command } from './commands';
import type { Permission } from './permissions';
import type { Banner, Destination, Findings, ShellView, Site } from './shared';
import type { PageDeclaration, Tab, TabGroup } from './tabs';
import type { Widget } from './widgets';
export interface Manifest<Options extends z.ZodType = z.ZodType, Label = string> {
    key: string;
    label?: Label;
    description?: Label;
    icon?: string;
    dependencies?: string[];
    optionalDependencies?: string[];
    enabled?: 'always' | 'on' | 'off';
    permissions?: Permission<Label>[];
    tabs?: Tab<Label>[];
    groups?: TabGroup<Label>[];
    pages?: PageDeclaration<Label>[];
    accountArea?: AccountArea;
    routes?: Route[];
    sitemap?: SitemapSource[];
    resources?: Resource[];
    operations?: Operation[];
    jobs?: Job[];
    pollers?: Poller[];
    events?: Event[];
    widgets?: Widget<Label>[];
    commands?: Command[];
    settings?: Settings;
    options?: Options;
    hooks?: Hooks;
    banners?(context: Context): Promise<Banner[]>;
    seed?(context: WriteContext): Promise<void>;
    boot?(context: Context, announce: (line: string) => void): Promise<void>;
    demo?(context: Context): Promise<void>;
    findResources?(app: App): Promise<Resource[]>;
    resourceOperations?(resource: Resource): Operation[];
    recordSlots?: RecordSlots<Label>[];
    recordTabs?: RecordTab<Label>[];
    fills?: Filling[];
    scopes?: Scopes;
    site?(context: Context): Promise<Site>;
    addresses?: {
        signIn?: string;
        signOut?: Operation;
        shell?: Operation<z.ZodType, ShellView>;
        shortcuts?: Operation<z.ZodType, Destination[]>;
        search?: Operation<z.ZodType, Findings>;
    };
}
export type { RecordTab };
export interface Scopes {
    ofRequest(app: App, headers: Headers): Promise<Scope>;
    ofActor(app: App, actor: Actor): Promise<Scope>;
}
export type ConfiguredManifest = Manifest & {
    givenOptions?: unknown;
};
export interface Config {
    enable?: string[];
    modules: ConfiguredManifest[];
    sitemap?: SitemapSource[];
}
export interface TypedManifest<Options extends z.ZodType, Operations extends Operation[], Resources extends Resource[], Added extends Operation, Label = string> extends Manifest<Options, Label> {
    operations?: [...Operations];
    resources?: [...Resources];
    resourceOperations?(resource: Resource): Added[];
}
export declare function defineModule<Options extends z.ZodType = z.ZodNever, Operations extends Operation[] = Operation[], Resources extends Resource[] = Resource[], Added extends Operation = Operation>(manifest: TypedManifest<Options, Operations, Resources, Added, Text>): TypedManifest<Options, Operations, Resources, Added>;
export declare function defineConfig(config: Config): Config;
export declare function configure<Options extends z.ZodType>(manifest: Manifest<Options>, givenOptions: z.input<Options>): ConfiguredManifest;
export declare function readOptions<Options extends z.ZodType>(context: Context, shape: Options): z.output<Options>;
