import { useState } from 'react';
import { toast } from './toast';

/** For a button that stays on the page: it is busy while `run` works, and a failure is a toast. */
export function useAction(explain?: (error: unknown) => string): {
  run: (work: () => unknown) => Promise<void>;
  isBusy: boolean;
} {
  const [isBusy, setBusy] = useState(false);

  async function run(work: () => unknown): Promise<void> {
    setBusy(true);
    try {
      await work();
    } catch (error) {
      toast.error(explain?.(error) ?? error);
    }
    setBusy(false);
  }

  return { run, isBusy };
}
