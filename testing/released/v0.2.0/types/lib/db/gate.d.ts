export type Share = [name: string, most: number];
type Release = () => void;
interface Waiter {
    shares: Share[];
    admit(release: Release): void;
}
export declare class Gate {
    #private;
    get waiting(): number;
    enter(shares: Share[], admit: Waiter['admit']): () => void;
    firstFull(shares: Share[]): string | undefined;
}
export {};
