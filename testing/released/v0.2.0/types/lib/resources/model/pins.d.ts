export type PinnedView = Record<'id' | 'name' | 'resource' | 'query', string>;
export declare function pinsTopic(accountId: string): string;
