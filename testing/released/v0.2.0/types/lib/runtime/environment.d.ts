export interface Environment {
    host: string;
    port: number;
    appUrl: string;
    dataDir: string;
    databaseUrl?: string;
    databaseDirectUrl?: string;
    databaseConnections?: number;
    statementSeconds?: number;
    smtpUrl?: string;
    secret?: string;
    previousSecrets: string[];
    trustedProxies: string[];
    allowedPrivateHosts: string[];
    logLevel: string;
    hasPseudoLanguage?: boolean;
}
export declare function readEnvironment(variables?: Record<string, string | undefined>): Environment;
