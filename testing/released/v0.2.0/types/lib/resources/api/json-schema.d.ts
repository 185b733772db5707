import { type Scope } from '../../access/scope';
import { type JsonSchema, type Schemas } from '../../requests/endpoint';
import type { Resource } from '../define/resource';
export declare function recordAnswer(resource: Resource): (scope: Scope) => Schemas;
export declare function recordAnswerSchema(scope: Scope, resource: Resource): JsonSchema;
export declare function listAnswerSchema(scope: Scope, resource: Resource): JsonSchema;
export declare function createSchema(scope: Scope, resource: Resource): JsonSchema;
export declare function updateSchema(scope: Scope, resource: Resource): JsonSchema;
export declare function recordSchema(scope: Scope, resource: Resource): JsonSchema;
