import { type ReactNode } from 'react';
interface SortableListProps<Item> {
    items: Item[];
    labelOf: (item: Item) => string;
    disabled?: boolean;
    onMove: (from: number, to: number) => void;
    className?: string;
    children: (item: Item, handle: ReactNode, position: number) => ReactNode;
}
export declare function SortableList<Item extends {
    id: string;
}>(props: SortableListProps<Item>): ReactNode;
export {};
