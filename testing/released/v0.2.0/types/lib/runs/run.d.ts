import { type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { type TenantRule } from '../access/rules';
import { type Job } from '../jobs/job';
import { type Context, type WriteContext } from '../runtime/context';
import { type RunNotice } from './ending';
import type { RunView } from './shared';
export declare const ABANDONED: {
    code: string;
    message: "The work was interrupted too often, or an administrator cancelled its job.";
    errors: never[];
};
export type Progress = (done: number, total?: number) => Promise<void>;
type Definition<Input extends z.ZodType, Result> = TenantRule & {
    input: Input;
    notice?(result: NoInfer<Result>, input: z.output<Input>, id: string): RunNotice | undefined;
} & ({
    work(context: WriteContext, input: z.output<Input>, progress: Progress): Promise<Result>;
} | {
    task(context: Context, input: z.output<Input>, progress: Progress): Promise<Result>;
});
export interface RunKind<Input extends z.ZodType, Result> {
    job: Job;
    start(context: Context, about: Pick<RunView, 'resource' | 'title'>, input: z.input<Input>): Promise<RunView<Result>>;
}
export declare const RUN_VIEW: {
    id: import("drizzle-orm/pg-core").PgColumn<{
        name: "id";
        tableName: "kernel_runs";
        dataType: "string";
        columnType: "PgUUID";
        data: string;
        driverParam: string;
        notNull: true;
        hasDefault: true;
        isPrimaryKey: true;
        isAutoincrement: false;
        hasRuntimeDefault: false;
        enumValues: undefined;
        baseColumn: never;
        identity: undefined;
        generated: undefined;
    }, {}, {}>;
    kind: import("drizzle-orm/pg-core").PgColumn<{
        name: "kind";
        tableName: "kernel_runs";
        dataType: "string";
        columnType: "PgText";
        data: string;
        driverParam: string;
        notNull: true;
        hasDefault: false;
        isPrimaryKey: false;
        isAutoincrement: false;
        hasRuntimeDefault: false;
        enumValues: [string, ...string[]];
        baseColumn: never;
        identity: undefined;
        generated: undefined;
    }, {}, {}>;
    resource: import("drizzle-orm/pg-core").PgColumn<{
        name: "resource";
        tableName: "kernel_runs";
        dataType: "string";
        columnType: "PgText";
        data: string;
        driverParam: string;
        notNull: true;
        hasDefault: false;
        isPrimaryKey: false;
        isAutoincrement: false;
        hasRuntimeDefault: false;
        enumValues: [string, ...string[]];
        baseColumn: never;
        identity: undefined;
        generated: undefined;
    }, {}, {}>;
    title: import("drizzle-orm/pg-core").PgColumn<{
        name: "title";
        tableName: "kernel_runs";
        dataType: "string";
        columnType: "PgText";
        data: string;
        driverParam: string;
        notNull: true;
        hasDefault: false;
        isPrimaryKey: false;
        isAutoincrement: false;
        hasRuntimeDefault: false;
        enumValues: [string, ...string[]];
        baseColumn: never;
        identity: undefined;
        generated: undefined;
    }, {}, {}>;
    status: import("drizzle-orm/pg-core").PgColumn<{
        name: "status";
        tableName: "kernel_runs";
        dataType: "string";
        columnType: "PgText";
        data: "cancelled" | "done" | "failed" | "queued" | "running";
        driverParam: string;
        notNull: true;
        hasDefault: true;
        isPrimaryKey: false;
        isAutoincrement: false;
        hasRuntimeDefault: false;
        enumValues: [string, ...string[]];
        baseColumn: never;
        identity: undefined;
        generated: undefined;
    }, {}, {
        $type: "cancelled" | "done" | "failed" | "queued" | "running";
    }>;
    done: import("drizzle-orm/pg-core").PgColumn<{
        name: "done";
        tableName: "kernel_runs";
        dataType: "number";
        columnType: "PgInteger";
        data: number;
        driverParam: string | number;
        notNull: true;
        hasDefault: true;
        isPrimaryKey: false;
        isAutoincrement: false;
        hasRuntimeDefault: false;
        enumValues: undefined;
        baseColumn: never;
        identity: undefined;
        generated: undefined;
    }, {}, {}>;
    total: import("drizzle-orm/pg-core").PgColumn<{
        name: "total";
        tableName: "kernel_runs";
        dataType: "number";
        columnType: "PgInteger";
        data: number;
        driverParam: string | number;
        notNull: false;
        hasDefault: false;
        isPrimaryKey: false;
        isAutoincrement: false;
        hasRuntimeDefault: false;
        enumValues: undefined;
        baseColumn: never;
        identity: undefined;
        generated: undefined;
    }, {}, {}>;
    result: import("drizzle-orm/pg-core").PgColumn<{
        name: "result";
        tableName: "kernel_runs";
        dataType: "json";
        columnType: "PgJson";
        data: unknown;
        driverParam: unknown;
        notNull: false;
        hasDefault: false;
        isPrimaryKey: false;
        isAutoincrement: false;
        hasRuntimeDefault: false;
        enumValues: undefined;
        baseColumn: never;
        identity: undefined;
        generated: undefined;
    }, {}, {}>;
    failure: import("drizzle-orm/pg-core").PgColumn<{
        name: "failure";
        tableName: "kernel_runs";
        dataType: "json";
        columnType: "PgJson";
        data: {
            code: string;
            message: string;
            errors: {
                field: string;
                message: string;
            }[];
        };
        driverParam: unknown;
        notNull: false;
        hasDefault: false;
        isPrimaryKey: false;
        isAutoincrement: false;
        hasRuntimeDefault: false;
        enumValues: undefined;
        baseColumn: never;
        identity: undefined;
        generated: undefined;
    }, {}, {
        $type: {
            code: string;
            message: string;
            errors: {
                field: string;
                message: string;
            }[];
        };
    }>;
    createdAt: import("drizzle-orm/pg-core").PgColumn<{
        name: "createdAt";
        tableName: "kernel_runs";
        dataType: "custom";
        columnType: "PgCustomColumn";
        data: string;
        driverParam: unknown;
        notNull: true;
        hasDefault: true;
        isPrimaryKey: false;
        isAutoincrement: false;
        hasRuntimeDefault: false;
        enumValues: undefined;
        baseColumn: never;
        identity: undefined;
        generated: undefined;
    }, {}, {
        pgColumnBuilderBrand: 'PgCustomColumnBuilderBrand';
    }>;
};
export declare const giveUpRun: Job<z.ZodObject<{
    id: z.ZodUUID;
}, z.core.$strip>>;
export declare function runKind<Input extends z.ZodType, Result>(kind: string, definition: Definition<Input, Result>): RunKind<Input, Result>;
export declare function isUnfinished(id: string): SQL | undefined;
export {};
