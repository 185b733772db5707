import type { App } from '../app/app';
import type { Operation } from '../operations/operation';
import type { Reply } from '../requests/endpoint';
import { type Answer } from '../requests/replies';
export interface Handler {
    fetch(request: Request): Promise<Response>;
    answer(request: Request): Promise<Answer>;
    serves(path: string): boolean;
}
type Inspector = (operation: Operation, reply: Reply | Response) => void;
export declare function createHandler(app: App, inspect?: Inspector): Handler;
export {};
