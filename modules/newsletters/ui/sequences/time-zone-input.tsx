'use client';

import type { ReactNode } from 'react';
import type { InputProps } from '@/lib/ui/form/input-props';
import { option, Select } from '@/lib/ui/select';
import { useHydrated } from '@/lib/ui/use-hydrated';

export default function TimeZoneInput({
  control,
  value,
  readOnly,
  onChange,
}: InputProps): ReactNode {
  const chosen = String(value ?? 'UTC');
  // The server and the browser may know different zones.
  const known = useHydrated() ? Intl.supportedValuesOf('timeZone') : [];
  return (
    <Select
      {...control}
      translate="no"
      value={chosen}
      disabled={readOnly}
      onChange={({ target }) => onChange(target.value)}
    >
      {[...new Set(['UTC', ...known, chosen])].map((zone) =>
        option(zone, zone.replaceAll('_', ' ')),
      )}
    </Select>
  );
}
