import type { ComponentProps, ReactNode } from 'react';

type RadioCardProps = ComponentProps<'input'> & { caption: string };

/** One of a few values to choose between, in a box under its caption. */
export function RadioCard({ caption, children, ...input }: RadioCardProps): ReactNode {
  return (
    <label className="flex min-w-0 cursor-pointer items-start gap-2 rounded-md border border-line-strong p-2.5 has-checked:border-accent-ink has-checked:bg-accent-ink/6">
      <input type="radio" className="mt-0.5 size-4 shrink-0 accent-accent" {...input} />
      <span className="min-w-0">
        <span className="block text-muted text-xs/5">{caption}</span>
        {children}
      </span>
    </label>
  );
}
