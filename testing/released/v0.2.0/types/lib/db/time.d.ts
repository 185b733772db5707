export declare function toRfc3339(text: string): string;
