import type { Context } from '../../runtime/context';
export declare function canReadRecord(context: Context, record: {
    resource: string;
    id: string;
}): Promise<boolean>;
export declare function readableLabels(context: Context, resourceName: string, ids: string[]): Promise<Map<string, string>>;
