import { type ReactNode } from 'react';
import type { ResourceDescription, Row } from '../../resources/model/description';
import { type MenuEntry } from '../menu';
interface RecordMenuProps {
    resource: ResourceDescription;
    record: Row;
    label: string;
    compact?: boolean;
    updates?: MenuEntry[];
    onChanged: () => void;
    onDeleted: () => void;
}
export declare function RecordMenu(props: RecordMenuProps): ReactNode;
export {};
