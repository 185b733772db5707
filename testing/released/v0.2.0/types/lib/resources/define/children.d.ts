import type { ChildOptions } from '../model/declaration';
import type { TableShape } from '../model/table-shape';
import type { BareField, Field } from './field';
import type { Resource } from './resource';
export declare function childrenField(name: string, parent: TableShape, child: Pick<Resource, 'name' | 'shape' | 'trash'> & {
    fields?: Pick<Field, 'name' | 'kind'>[];
}, { field, position, columns, totals }?: ChildOptions): BareField;
