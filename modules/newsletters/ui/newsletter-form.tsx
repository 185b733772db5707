import type { ReactNode } from 'react';
import { assertEnabled } from '@/lib/extend';
import { type EmbeddedFormProps, embeddedForm } from '@/lib/ui/embedded-form';
import { listAt, takesSignUps } from '../lists/lists';
import { signUpForm } from '../public/subscribe';
import { publicPath } from '../shared';

interface NewsletterFormProps extends EmbeddedFormProps {
  /** The list's slug. */
  list: string;
}

/** A server component with a list's sign-up form. It shows nothing while that takes no sign-ups. */
export async function NewsletterForm({
  list: slug,
  ...rest
}: NewsletterFormProps): Promise<ReactNode> {
  const { context } = rest;
  const props = { idPrefix: `${slug}-`, ...rest };
  return embeddedForm(props, publicPath('subscribe', slug), async (action) => {
    await assertEnabled(context.app, 'newsletters');
    const list = await listAt(context, slug);
    return list && takesSignUps(list) ? signUpForm(context, list, { action }) : undefined;
  });
}
