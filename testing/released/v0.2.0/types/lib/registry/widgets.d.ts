import type { AccessRule } from '../access/rules';
import type { Context } from '../runtime/context';
import type { ChartData, Figure, TableData } from './outputs';
export type { ChartData, Figure, TableData } from './outputs';
type WidgetContent = {
    kind: 'figures';
    load(context: Context): Promise<Figure[]>;
} | {
    kind: 'chart';
    load(context: Context): Promise<ChartData>;
} | {
    kind: 'table';
    load(context: Context): Promise<TableData>;
} | {
    kind: 'custom';
    component: string;
};
export type Widget<Label = string> = AccessRule & WidgetContent & {
    id: string;
    title: Label;
    sort?: number;
    visible?(context: Context): Promise<boolean>;
    span?: number;
};
