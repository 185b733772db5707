import { z } from 'zod';
import type { ColumnType } from '../model/table-shape';
import type { Field } from './field';
type Digits = Pick<ColumnType, 'precision' | 'scale'>;
export declare function moneyDigits(currency: string, column?: Digits): Required<Digits>;
export declare function withCurrency(resource: string, field: Field): Field;
export declare function moneyShape(currency: string): z.ZodString;
export {};
