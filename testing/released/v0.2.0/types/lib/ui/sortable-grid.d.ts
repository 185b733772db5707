import { type ReactNode } from 'react';
interface SortableGridProps<Item> {
    items: Item[];
    labelOf: (item: Item) => string;
    onMove: (from: number, to: number) => void;
    children: (item: Item, handle: ReactNode, position: number) => ReactNode;
}
export declare function SortableGrid<Item extends {
    id: string;
    span: number;
}>(props: SortableGridProps<Item>): ReactNode;
export {};
