import type { AccessRule } from '../access/rules';
import type { Context } from '../runtime/context';
import type { ChartData, Figure, TableData } from './outputs';

export type { ChartData, Figure, TableData } from './outputs';

type WidgetContent =
  | { kind: 'figures'; load(context: Context): Promise<Figure[]> }
  | { kind: 'chart'; load(context: Context): Promise<ChartData> }
  | { kind: 'table'; load(context: Context): Promise<TableData> }
  | { kind: 'custom' /** A client component's file in the module's folder. */; component: string };

/** A card on the dashboard. Each loads alone, so a slow or failing one holds up no other. */
export type Widget<Label = string> = AccessRule &
  WidgetContent & {
    id: string;
    title: Label;
    /** Lower comes first. 0 by default. Below 0, it also stands above Getting started. */
    sort?: number;
    /** Leaves the card out, as when it has nothing to say. The page waits for this, so keep it cheap. */
    visible?(context: Context): Promise<boolean>;
    /** Its width in twelfths. 12 by default. */
    span?: number;
  };
