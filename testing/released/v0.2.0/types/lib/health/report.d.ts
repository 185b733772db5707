import { type Finding, type HealthCheck } from '../registry/health-checks';
import { type Context } from '../runtime/context';
export type CheckResult = Pick<HealthCheck, 'id' | 'title'> & Finding;
export declare function checkHealth(context: Context): Promise<CheckResult[]>;
export declare function checkHealthWithoutDatabase(context: Context): Promise<CheckResult[]>;
