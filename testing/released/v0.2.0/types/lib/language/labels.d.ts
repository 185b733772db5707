import { type Text } from './messages';
export declare function translateLabels<Value>(declared: Value, module?: string): Value;
export declare function withPlainLabels<Plain>(declared: object): Plain;
export declare function asWritten<Value>(declared: Value, language: string): Value;
export declare function messagesIn(declared: unknown): string[];
export declare function declaredText<Key extends string>(declared: Record<Key, string>, key: Key): Text;
export declare function labelSpellings(declared: {
    label: string;
}, module?: string): string[];
