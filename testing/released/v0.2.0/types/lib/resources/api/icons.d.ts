import type { Icon } from '../../registry/shared';
export declare function isIconName(name: string): boolean;
export declare function iconNamed(name: string): Icon;
