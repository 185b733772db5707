import type { z } from 'zod';
import type { BulkAnswer } from '../bulk/shared';
import type { targetsShape } from '../bulk/targets';
import type { Operation } from '../operations/operation';
import type { Presence } from '../presence/shared';
import type { indexesShape } from '../resources/api/indexes';
import type { pinView } from '../resources/api/saved-view-pins';
import type { listViewRoles, shareView } from '../resources/api/saved-view-sharing';
import type { Aggregate } from '../resources/model/aggregate';
import type * as described from '../resources/model/description';
import type { Indexes } from '../resources/model/indexing';
import type { At } from '../resources/model/inferred';
import type { Consequence, SavedView } from '../resources/model/outputs';
import type { QueryFor, ResourceTypes, TypesOf } from '../resources/model/record-types';
import type { aggregateShape } from '../resources/query/aggregate';
import type { optionsShape } from '../resources/query/options';
import type { runOperations } from '../runs/operations';
import type { RunView } from '../runs/shared';
import type { SettingsForm } from '../settings/operations';
import type { exportQueryShape } from '../transfers/export';
import type { ImportMatch, ImportRequest } from '../transfers/shared';
export interface ModuleFiles {
}
type Manifests = {
    [Key in keyof ModuleFiles]: ValuesOf<ModuleFiles[Key]>;
}[keyof ModuleFiles];
type ValuesOf<Holder> = Holder[keyof Holder];
type Listed<Key, Manifest = Manifests> = Manifest extends unknown ? ItemOf<At<Manifest, Key>> : never;
type ItemOf<List> = List extends (infer Item)[] | ((resource: never) => (infer Item)[]) ? Item : never;
interface Call<Input, Output> {
    input: Input;
    output: Output;
}
type Arrived<Value> = Value extends Date ? string : Value extends described.Json | Response | ArrayBuffer | ArrayBufferView ? Value : {
    [Key in keyof Value]: unknown extends Value[Key] ? unknown : Arrived<Value[Key]>;
};
type CallsOf<Operations, Prefix extends string = ''> = {
    [One in Operations as At<One, 'name'> extends `${Prefix}${infer Name}` ? string extends Name ? never : Name : never]: One extends Operation<infer Input, infer Output> ? Call<z.input<Input>, unknown extends Output ? unknown : Arrived<Output>> : never;
};
type OnRecord<Input = unknown> = {
    id: string;
} & Input;
type Bulk<Input = unknown> = Call<z.input<typeof targetsShape> & Input & {
    searchParams?: URLSearchParams;
}, BulkAnswer>;
type RecordVerbs<Types extends ResourceTypes> = {
    list: Call<QueryFor<Types['record']>, described.ListPage<Types['listed']>>;
    get: Call<OnRecord<{
        asOf?: string;
        lang?: string;
        preview?: number;
        expand?: string;
        changeSet?: string;
    }>, described.RecordResult<Types['record']>>;
    create: Call<Types['create'], described.RecordResult<Types['created']>>;
    update: Call<OnRecord<{
        values: Types['update'];
        ifMatch?: string;
        preview?: number;
        undoable?: boolean;
        changeSet?: string;
    }>, described.RecordResult<Types['record']>>;
    delete: Call<OnRecord<{
        force?: boolean;
    }>, void>;
};
type ActionVerbs<Actions> = {
    [Name in keyof Actions]: Call<OnRecord<At<Actions[Name], 'input'>>, Arrived<At<Actions[Name], 'result'>>>;
};
interface KernelVerbs {
    describe: Call<object, described.ResourceDescription>;
    options: Call<z.input<typeof optionsShape>, described.OptionsPage>;
    aggregate: Call<z.input<typeof aggregateShape>, Aggregate>;
    indexes: Call<z.input<typeof indexesShape>, Indexes>;
    addIndex: Call<{
        field: string;
    }, void>;
    duplicate: Call<OnRecord<{
        values?: described.Row;
    }>, described.RecordResult>;
    deletePreview: Call<OnRecord, Consequence[]>;
    downloadValue: Call<OnRecord<{
        field: string;
    }>, Response>;
    views: Call<object, SavedView[]>;
    saveView: Call<Pick<SavedView, 'name' | 'query'>, SavedView>;
    deleteView: Call<{
        id: string;
    }, void>;
    export: Call<z.input<typeof exportQueryShape>, Response>;
    importUpload: Call<{
        name: string;
        body: Blob;
    }, {
        id: string;
    }>;
    importMatch: Call<Pick<ImportRequest, 'upload' | 'sheet' | 'encoding'>, ImportMatch>;
    import: Call<ImportRequest, RunView>;
    bulkUpdate: Bulk<{
        values: described.Row;
    }>;
    bulkDelete: Bulk;
    bulkAction: Bulk<{
        action: string;
        input: described.Row;
    }>;
    attend: Call<OnRecord<{
        pageId: string;
        draft: described.Row;
    }>, Presence>;
    leave: Call<OnRecord<{
        pageId: string;
    }>, void>;
}
interface SettingsVerbs {
    describe: Call<object, SettingsForm>;
    update: Call<{
        values: described.Row;
    }, described.Row>;
}
type AddedVerbs<Added = Listed<'resourceOperations'>> = CallsOf<Added, `${string}.`>;
export type Verbs<Subject> = Subject extends 'kernel.runs' ? CallsOf<(typeof runOperations)[number], 'kernel.runs.'> : Subject extends `${string}.settings` ? SettingsVerbs : RecordVerbs<TypesOf<unknown>> & KernelVerbs & AddedVerbs;
type ResourceCalls<Resource> = Resource extends {
    name: infer Name extends string;
} ? string extends Name ? never : Named<Name, RecordVerbs<TypesOf<Resource>> & ActionVerbs<TypesOf<Resource>['actions']>> : never;
type Named<Name extends string, Table> = ValuesOf<{
    [Verb in keyof Table & string]: Table[Verb] & {
        name: `${Name}.${Verb}`;
    };
}>;
type Declared = CallsOf<Listed<'operations'> | typeof pinView | typeof shareView | typeof listViewRoles>;
type Calls = Declared & {
    [One in ResourceCalls<Listed<'resources'>> as Exclude<One['name'], keyof Declared>]: One;
};
export type CallName = keyof Calls & string;
export type InputOf<Name extends CallName> = At<Calls[Name], 'input'>;
export type OutputOf<Name extends CallName> = At<Calls[Name], 'output'>;
export type Unchecked = {
    searchParams: URLSearchParams;
} | {
    body: FormData;
};
export {};
