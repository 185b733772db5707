import useSWR, { type SWRConfiguration, type SWRResponse } from 'swr';
import { type ApiError, api } from './api';
import { useLive } from './live';

interface ReadOptions<Body> extends SWRConfiguration<Body, ApiError> {
  /** Topics on which to read again. */
  live?: string[];
  /** What the server rendered. */
  initial?: Body;
  read?: (path: string) => Promise<Body>;
}

/** Reads from the API with swr. A null path reads nothing. */
export function useApi<Body>(
  path: string | null,
  { live = [], initial, read = api.get, ...options }: ReadOptions<Body> = {},
): SWRResponse<Body, ApiError> {
  // `initial` is in the key, so that a fresh render is not replaced by an older visit's answer.
  // The server keeps no answers, and would only spend time hashing it.
  const visit = typeof window === 'undefined' ? undefined : initial;
  const response = useSWR<Body, ApiError, [string, Body | undefined] | null>(
    path === null ? null : [path, visit],
    ([address]: [string, Body | undefined]) => read(address),
    {
      fallbackData: initial,
      dedupingInterval: 0,
      revalidateOnFocus: false,
      shouldRetryOnError: (error) => error.status === 0 || error.status >= 500,
      ...options,
    },
  );
  useLive(live, () => response.mutate());
  return response;
}
