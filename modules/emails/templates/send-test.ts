import { z } from 'zod';
import { t, type WriteContext } from '@/lib';
import { languageShape } from '@/lib/extend';
import type { QueuedEmail } from '../outputs';
import type { templateTable } from '../schema';
import { address } from '../sending/message';
import { sendEmail } from '../sending/send';
import { renderSample } from './preview';
import type { Stored } from './versions';

export const testShape = z.object({
  to: address.meta({ input: 'email', help: 'They get the template with sample values.' }),
  language: languageShape
    .optional()
    .meta({ help: 'A tag such as de. The primary language, if left empty.' }),
});

/** Sends what the preview shows. It names no template, so it stays out of that one's figures. */
export async function sendTemplateTest(
  context: WriteContext,
  template: typeof templateTable.$inferSelect,
  { to, language }: z.output<typeof testShape>,
): Promise<QueuedEmail> {
  const { subject, html, text } = await renderSample(context, {
    name: template.name,
    subject: template.subject,
    html: template.html,
    text: template.text,
    useLayout: template.useLayout,
    translations: template.translations as Stored['translations'],
    language,
  });
  return sendEmail(context, {
    to,
    html,
    text,
    language,
    subject: t('[Test] {subject}', { subject }).slice(0, 1000),
  });
}
