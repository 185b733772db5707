import { z } from 'zod';
export declare const MANIFEST = "manifest.json";
export declare const FORMAT = 1;
export declare const CLUSTER_FOLDER = "postgres";
export declare const DATABASE_FOLDER = "database";
export declare const SECRET_FILE = "secret";
export declare const METHODS: readonly ['base', 'pg_dump', 'portable'];
export type Method = (typeof METHODS)[number];
export declare const manifestShape: z.ZodObject<{
    format: z.ZodLiteral<1>;
    keelson: z.ZodString;
    takenAt: z.ZodISODateTime;
    method: z.ZodEnum<{
        base: "base";
        pg_dump: "pg_dump";
        portable: "portable";
    }>;
    postgresMajor: z.ZodInt;
    secretId: z.ZodString;
    folders: z.ZodArray<z.ZodObject<{
        entry: z.ZodString;
        path: z.ZodString;
    }, z.core.$strip>>;
    leftOut: z.ZodOptional<z.ZodArray<z.ZodString>>;
    checksums: z.ZodRecord<z.ZodString, z.ZodString>;
}, z.core.$strip>;
export type BackupManifest = z.output<typeof manifestShape>;
