import { type ComponentType, type ReactNode, useEffect, useState } from 'react';
import { Suspense } from './lazy';

/**
 * `lazy`, for what a click opens, such as a dialog or a menu. It shows as soon as its code is here,
 * whereas React holds a `Suspense` fallback for 300 ms. It renders nothing on the server.
 */
export function onDemand<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  let loaded: ComponentType<Props> | undefined;

  return function OnDemand(props: Props): ReactNode {
    const [{ Part, error }, setOutcome] = useState<{ Part?: typeof loaded; error?: unknown }>({
      Part: loaded,
    });
    useEffect(() => {
      if (Part) return;
      load().then(
        (file) => {
          loaded = file.default;
          setOutcome({ Part: loaded });
        },
        (failure: unknown) => setOutcome({ error: failure }),
      );
    }, [Part]);

    if (error) throw error;
    return <Suspense>{Part && <Part {...props} />}</Suspense>;
  };
}
