import type { ProblemDocument } from '@/lib/errors/problem';
import type { Handler } from '@/lib/http/handler';
import type { ListPage, Row } from '@/lib/resources/model/description';
export interface Answer<Body = {
    data: Row;
} & ProblemDocument> {
    status: number;
    headers: Headers;
    body: Body;
}
type HeaderValues = Record<string, string>;
export declare class Caller {
    #private;
    readonly headers: HeaderValues;
    readonly account: {
        id: string;
        email: string;
        password: string;
    };
    constructor(handler: Handler, origin: string, headers: HeaderValues, account?: {
        id: string;
        email: string;
        password: string;
    });
    fetch(path: string, init?: RequestInit): Promise<Response>;
    send<Body = Answer['body']>(method: string, path: string, body?: unknown, headers?: HeaderValues): Promise<Answer<Body>>;
    list(resource: string, query?: string): Promise<ListPage>;
    get(resource: string, id: unknown): Promise<Row>;
    create(resource: string, values: object): Promise<Row>;
    update(resource: string, id: unknown, values: object): Promise<Row>;
    delete(resource: string, id: unknown): Promise<void>;
}
export {};
