export declare function inboxTopic(accountId: string): string;
