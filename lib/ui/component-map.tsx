'use client';

import { type ComponentType, createContext, type ReactNode, use } from 'react';
import { t } from '../language/messages';
import { Alert } from './alert';
import { Suspense } from './lazy';
import { Messages } from './messages';

/** The components that manifests name by file, each loaded when it is first shown. */
export type ComponentMap = Record<string, ComponentType<never>>;

/** The components that manifests name by file. */
export const ComponentMapContext = createContext<ComponentMap>({});

interface NamedComponentProps<Props> {
  /** Its file, from the project root. */
  id: string;
  props: Props;
  fallback?: ReactNode;
}

/** Loads and draws a component that a manifest names by file. */
export function NamedComponent<Props extends object>({
  id,
  props,
  fallback,
}: NamedComponentProps<Props>): ReactNode {
  const Component = use(ComponentMapContext)[id] as ComponentType<Props> | undefined;
  if (!Component) {
    return (
      <Alert tone="danger">
        {t('{name} is not in this build. Restart the server.', { name: id })}
      </Alert>
    );
  }
  return (
    <Suspense fallback={fallback}>
      <Messages part={id}>
        <Component {...props} />
      </Messages>
    </Suspense>
  );
}
