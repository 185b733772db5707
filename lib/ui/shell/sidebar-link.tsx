import { clsx } from 'clsx';
import { LoaderCircle } from 'lucide-react';
import Link, { useLinkStatus } from 'next/link';
import type { ReactNode } from 'react';
import { Badge } from '../badge';

interface SidebarLinkProps {
  href: string;
  label: string;
  icon?: ReactNode;
  badge?: string;
  isCurrent?: boolean;
  isHighlighted?: boolean;
  onClick?: () => void;
}

export function SidebarLink(props: SidebarLinkProps): ReactNode {
  const { href, label, icon, badge, isCurrent, isHighlighted, onClick } = props;
  return (
    <Link
      ref={isCurrent ? reveal : undefined}
      href={href}
      prefetch={false}
      onClick={onClick}
      aria-current={isCurrent ? 'page' : undefined}
      className={clsx(
        'flex h-9 shrink-0 items-center gap-2 rounded-md px-2 font-medium -outline-offset-2 lg:h-7.5 [&_svg]:size-4 [&_svg]:shrink-0',
        isHighlighted
          ? 'bg-accent-ink/10 text-accent-ink'
          : 'text-ink/80 hover:bg-subtle [&_svg]:text-muted',
      )}
    >
      {icon}
      <span className="grow truncate">{label}</span>
      <Pending />
      {badge && <Badge>{badge}</Badge>}
    </Link>
  );
}

/** Not `scrollIntoView`, which would also move where the first Tab lands. */
function reveal(link: HTMLElement | null): void {
  const scroller = link?.closest('[data-scroller]');
  if (!link || !scroller) return;
  const [own, frame] = [link.getBoundingClientRect(), scroller.getBoundingClientRect()];
  if (own.top >= frame.top && own.bottom <= frame.bottom) return;
  scroller.scrollTop += own.bottom - frame.bottom + frame.height / 3;
}

/** Shows only when a page is slow to come. */
function Pending(): ReactNode {
  const { pending } = useLinkStatus();
  return (
    pending && (
      <LoaderCircle className="animate-spin starting:opacity-0 transition-opacity delay-200" />
    )
  );
}
