import type { Operation } from '../../operations/operation';
import type { Resource } from '../define/resource';
export declare function guardedBy<Given extends Operation>(resource: Resource, operation: Given): Given;
