import type { Context } from '../../runtime/context';
import { type View } from '../access/view';
import type { NamedAction, Resource } from '../define/resource';
import type { ActionDescription, ResourceDescription } from '../model/description';
export declare function describeResource(context: Context, resource: Resource, { isStaging }?: {
    isStaging?: boolean | undefined;
}): Promise<ResourceDescription>;
export declare function describeAction(view: View, action: NamedAction & {
    label: string;
}): ActionDescription | undefined;
