import type { ReactNode } from 'react';
import { assertEnabled } from '@/lib/extend';
import { type EmbeddedFormProps, embeddedForm } from '@/lib/ui/embedded-form';
import { openType } from '../definitions/types';
import { formMarkup } from '../forms/markup';
import { formPath } from '../shared';

interface EntityFormProps extends EmbeddedFormProps {
  /** The type's name. */
  name: string;
}

/** A server component with a type's public form. It shows nothing while that is closed. */
export async function EntityForm({ name, ...props }: EntityFormProps): Promise<ReactNode> {
  const { context } = props;
  return embeddedForm(props, formPath(name), async (action) => {
    await assertEnabled(context.app, 'entities');
    const { definition } = await openType(context, name, 'publicForm');
    return formMarkup(context.app, definition, action);
  });
}
