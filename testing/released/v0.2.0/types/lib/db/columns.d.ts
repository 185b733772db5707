import { type NotNull } from 'drizzle-orm';
import { type AnyPgColumn, type PgUUIDBuilderInitial } from 'drizzle-orm/pg-core';
import type { Translations } from '../resources/model/description';
export declare const table: import("drizzle-orm/pg-core").PgTableFn<"keelson">;
export declare const instant: {
    (): import("drizzle-orm/pg-core").PgCustomColumnBuilder<{
        name: "";
        dataType: 'custom';
        columnType: 'PgCustomColumn';
        data: string;
        driverParam: unknown;
        enumValues: undefined;
    }>;
    <TConfig extends Record<string, any> & unknown>(fieldConfig?: TConfig | undefined): import("drizzle-orm/pg-core").PgCustomColumnBuilder<{
        name: "";
        dataType: 'custom';
        columnType: 'PgCustomColumn';
        data: string;
        driverParam: unknown;
        enumValues: undefined;
    }>;
    <TName extends string>(dbName: TName, fieldConfig?: unknown): import("drizzle-orm/pg-core").PgCustomColumnBuilder<{
        name: TName;
        dataType: 'custom';
        columnType: 'PgCustomColumn';
        data: string;
        driverParam: unknown;
        enumValues: undefined;
    }>;
};
export declare function belongsTo(key: () => AnyPgColumn): NotNull<PgUUIDBuilderInitial<''>>;
export declare const id: {
    id: import("drizzle-orm").HasDefault<import("drizzle-orm").IsPrimaryKey<NotNull<PgUUIDBuilderInitial<"">>>>;
};
export declare const translations: {
    translations: import("drizzle-orm").HasDefault<NotNull<import("drizzle-orm").$Type<import("drizzle-orm/pg-core").PgJsonbBuilderInitial<"">, Translations>>>;
};
export type Seo = {
    title?: string | null;
    description?: string | null;
    image?: string | null;
    noindex?: boolean | null;
};
export declare const seo: {
    seo: import("drizzle-orm").$Type<import("drizzle-orm/pg-core").PgJsonbBuilderInitial<"">, Seo>;
};
export declare const timestamps: {
    createdAt: import("drizzle-orm").HasDefault<NotNull<import("drizzle-orm/pg-core").PgCustomColumnBuilder<{
        name: "";
        dataType: 'custom';
        columnType: 'PgCustomColumn';
        data: string;
        driverParam: unknown;
        enumValues: undefined;
    }>>>;
    updatedAt: import("drizzle-orm").HasDefault<import("drizzle-orm").HasDefault<NotNull<import("drizzle-orm/pg-core").PgCustomColumnBuilder<{
        name: "";
        dataType: 'custom';
        columnType: 'PgCustomColumn';
        data: string;
        driverParam: unknown;
        enumValues: undefined;
    }>>>>;
};
