import type { ReactNode } from 'react';
import type { Layout } from '../../resources/model/description';
import type { FieldGroup } from './use-form';
export declare function FieldLayout({ layout, group }: {
    layout: Layout[];
    group: FieldGroup;
}): ReactNode;
