import type { Context } from '../runtime/context';
export type Finding = {
    status: 'ok';
    detail: string;
} | {
    status: 'warning' | 'failure';
    detail: string;
    fix: string;
    href?: string;
    remedy?: {
        label: string;
        path: string;
    };
};
export interface HealthCheck {
    id: string;
    title: string;
    withoutDatabase?: boolean;
    run(context: Context): Promise<Finding>;
}
export declare const healthChecks: import("../slots/slots").Slot<HealthCheck>;
export declare function summarize(troubles: Trouble[], allIsWell: string): Finding;
export type Trouble = Exclude<Finding, {
    status: 'ok';
}>;
