import type { Text } from '../language/messages';
import type { Widget } from '../registry/widgets';
import type { Resource } from '../resources/define/resource';
import type { Measure, Period } from '../resources/model/aggregate';
import { type Totals } from './declaration';
import { type DateRange } from './ranges';
type Path<Item> = (keyof Item & string) | `${keyof Item & string}.${string}`;
type TotalsWidget<Item> = Pick<Widget<Text>, 'title' | 'sort' | 'span'> & Pick<Totals, 'show' | 'filter' | 'q' | 'limit'> & {
    resource: Resource<Item>;
    groupBy?: NoInfer<Path<Item> | `${Path<Item>}:${Period}`>;
    range?: DateRange;
} & {
    [Key in Measure | 'date']?: NoInfer<Path<Item>>;
};
export declare function totalsWidget<Item>(id: string, declared: TotalsWidget<Item>): Widget<Text>;
export {};
