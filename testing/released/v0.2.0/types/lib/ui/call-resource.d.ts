import type { Row } from '../resources/model/description';
import type { At } from '../resources/model/inferred';
import { type ApiRequest } from './api-request';
import type { Unchecked, Verbs } from './call-types';
export declare function callResource<Subject extends string, Verb extends keyof Verbs<Subject> & string>(resource: Subject, verb: Verb, input: At<Verbs<Subject>[Verb], 'input'> | Unchecked): Promise<At<Verbs<Subject>[Verb], 'output'>>;
export declare function resourceUrl<Subject extends string, Verb extends keyof Verbs<Subject> & string>(resource: Subject, verb: Verb, input: At<Verbs<Subject>[Verb], 'input'> | Unchecked): string;
export declare function callAction(resource: string, action: string, id: string, input: Row): Promise<Row | null>;
export declare function resourceRequest(resource: string, verb: string, input: unknown, isRead?: boolean): ApiRequest;
