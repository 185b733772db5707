import type { Text } from '../../language/messages';
import type { PortalOptions } from '../model/portal';
import type { NamedAction, Resource } from './resource';
export interface Portal extends Pick<PortalOptions, 'rows' | 'openTo' | 'comments' | 'empty'> {
    fields: string[];
    cells: Map<string, string[]>;
    columns: string[];
    actions: NamedAction[];
}
interface Declared {
    portal?: PortalOptions<string, Text>;
    children?: Record<string, {
        resource: Resource;
    }>;
}
export declare function withPortal(resource: Resource, { portal, children }: Declared): Resource;
export {};
