import { type KeyObject } from 'node:crypto';
export interface Key {
    id: string;
    encryption?: Buffer;
    signing: KeyObject;
}
export type Keyring = [Required<Key>, ...Key[]];
export declare function createKeyring([current, ...previous]: [string, ...string[]]): Keyring;
export declare function encrypt([key]: Keyring, purpose: string, text: string): string;
export declare function decrypt(keyring: Keyring, purpose: string, ciphertext: string): string;
export declare function sign([key]: [Key, ...Key[]], purpose: string, text: string): string;
export declare function verify(keyring: Keyring, purpose: string, text: string, signature: string): boolean;
