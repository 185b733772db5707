export declare class SeenKeys {
    private readonly slots;
    firstRow(key: string, row: number): number;
}
