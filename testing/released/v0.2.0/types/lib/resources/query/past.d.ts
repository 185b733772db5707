import { z } from 'zod';
import type { View } from '../access/view';
import type { RecordResult } from '../model/description';
type ReadPast = (view: View, id: string, instant: string) => Promise<RecordResult>;
export declare const instantShape: z.ZodISODateTime;
export declare const pastRecords: import("../../slots/slots").Slot<ReadPast>;
export declare function readPastRecord(view: View, id: string, instant: string): Promise<RecordResult>;
export {};
