export declare function useHasTab(resource: string): boolean;
