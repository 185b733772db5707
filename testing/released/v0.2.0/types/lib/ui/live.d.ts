import { type ReactNode } from 'react';
export declare function useLive(topics: string[], onChange: () => void): void;
export declare function useAnnounce(): (topic: string) => void;
export declare function LiveProvider({ children }: {
    children: ReactNode;
}): ReactNode;
