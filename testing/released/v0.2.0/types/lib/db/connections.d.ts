import { type Borrower, type Budget } from './budget';
import { type Client, type Pool, type Pooler } from './client';
import { ControlConnection } from './control';
export interface DatabaseAccess {
    databaseUrl: string;
    databaseDirectUrl?: string;
    poolers?: {
        main?: Pooler;
        direct?: Pooler;
    };
    databaseConnections?: number;
    statementSeconds?: number;
}
export interface Session extends AsyncDisposable {
    sql: Pool;
}
export type Loan = Pool & {
    [BORROWER]: Borrower;
};
declare const BORROWER: unique symbol;
export declare function isLoan(sql: Client): sql is Loan;
export declare function borrowerOf(loan: Loan): Borrower;
export declare class Connections {
    #private;
    readonly budget: Budget;
    readonly pool: Pool;
    readonly aside: Pool;
    readonly unwatchedAside: Pool;
    readonly control: ControlConnection;
    onRefusal?: (share: string) => void;
    constructor(access: DatabaseAccess);
    lend(borrower: Borrower): Loan;
    reserve(borrower: Borrower): Promise<Client & Disposable>;
    openSession(): Promise<Session>;
    close(): Promise<void>;
}
export {};
