// React's `lazy` and `Suspense`, without the 300 ms for which React holds a fallback once it shows.

import {
  type ComponentType,
  type ReactNode,
  Suspense as ReactSuspense,
  lazy as reactLazy,
  type SuspenseProps,
  useEffect,
  useState,
} from 'react';

/** `preload` fetches its code ahead of time. It then shows with no fallback at all. */
export type LazyComponent<Props> = ComponentType<Props> & { preload?: () => Promise<unknown> };

let announce: () => void;
let nextArrival: Promise<void>;
expectArrival();

function expectArrival(): void {
  nextArrival = new Promise((resolve) => {
    announce = resolve;
  });
}

/** Has each `Suspense` that shows its fallback try its children again. */
export function reportArrival(): void {
  announce();
  expectArrival();
}

export function lazy<Loaded extends ComponentType<never>>(
  load: () => Promise<{ default: Loaded }>,
): Loaded {
  let loaded: ComponentType | undefined;
  async function preload(): Promise<{ default: ComponentType }> {
    loaded = (await load()).default as ComponentType;
    reportArrival();
    return { default: loaded };
  }
  const Awaited: ComponentType = reactLazy(preload);

  function Lazy(props: object): ReactNode {
    // A change of type would lose the component's state.
    const [Part] = useState(() => loaded ?? Awaited);
    return <Part {...props} />;
  }
  return Object.assign(Lazy, { preload }) as ComponentType<never> as Loaded;
}

/** React delays only the retries that it starts itself, so this one starts its own. */
export function Suspense({ fallback, children }: SuspenseProps): ReactNode {
  const [, retry] = useState<object>();
  const waiting = (
    <Waiting arrival={nextArrival} retry={retry}>
      {fallback}
    </Waiting>
  );
  return <ReactSuspense fallback={waiting}>{children}</ReactSuspense>;
}

interface WaitingProps {
  arrival: Promise<void>;
  retry: (reason: object) => void;
  children: ReactNode;
}

/** Only a fallback listens: an update would make React drop what the server drew and is not hydrated yet. */
function Waiting({ arrival, retry, children }: WaitingProps): ReactNode {
  useEffect(() => void arrival.then(() => retry({})), [arrival, retry]);
  return children;
}
