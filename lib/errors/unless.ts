// For work whose failure, of one kind, only means that there is no result.

import { isProblem } from './problem';

/** What `work` gives, or undefined if it fails with a 404. */
export function unlessMissing<Value>(work: Promise<Value>): Promise<Value | undefined> {
  return work.catch((error) =>
    isProblem(error) && error.status === 404 ? undefined : Promise.reject(error),
  );
}

/** What `work` gives, or undefined if it fails with any status under 500. */
export function unlessRefused<Value>(work: Promise<Value>): Promise<Value | undefined> {
  return work.catch((error) =>
    isProblem(error) && error.status < 500 ? undefined : Promise.reject(error),
  );
}
