import type { TestSite } from './site';
export declare function untilBlocked({ sql }: TestSite): Promise<void>;
