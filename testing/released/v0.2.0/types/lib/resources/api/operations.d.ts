import type { Operation } from '../../operations/operation';
import type { Resource } from '../define/resource';
export { viewToRead } from './reads';
export declare function standardOperations(resource: Resource): Operation[];
