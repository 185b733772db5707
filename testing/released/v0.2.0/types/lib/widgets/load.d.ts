import type { ChartData, Figure, TableData } from '../registry/widgets';
import type { Context } from '../runtime/context';
import type { Totals } from './declaration';
import type { DateRange } from './ranges';
export type TotalsContent = {
    kind: 'figures';
    data: Figure[];
} | {
    kind: 'chart';
    data: ChartData;
} | {
    kind: 'table';
    data: TableData;
};
export declare function checkTotals(context: Context, totals: Totals): Promise<void>;
export declare function loadTotals(context: Context, totals: Totals, range?: DateRange): Promise<TotalsContent & {
    ignoresRange?: boolean;
}>;
export declare function kindOf({ show }: Pick<Totals, 'show'>): TotalsContent['kind'];
