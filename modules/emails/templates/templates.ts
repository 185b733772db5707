import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { type Context, conflict, invalid, msg, resource, t } from '@/lib';
import { spokenLanguages } from '@/lib/extend';
import { queuedEmailOutput } from '../outputs';
import { templateTable } from '../schema';
import { line, MAX_BODY_CHARACTERS } from '../sending/message';
import { layout } from './defaults';
import { siteVariables } from './library';
import { textAfterEdit } from './outdated-text';
import { variablesIn } from './render';
import { sendTemplateTest, testShape } from './send-test';
import { shippedNamed, storedDefaultsOf } from './shipped';
import { checkAddedVariables } from './variables';
import type { Stored } from './versions';

const versionShape = z.object({
  subject: line(1000).min(1),
  html: z.string().max(MAX_BODY_CHARACTERS),
  text: z.string().max(MAX_BODY_CHARACTERS).nullish(),
});
const contentShape = versionShape.extend({
  translations: z.record(z.string(), versionShape.partial()).optional(),
});
const name = z
  .string()
  .trim()
  .max(100)
  .regex(/^[\w-]+$/, msg('Use letters, digits, hyphens and underscores, such as order-shipped.'));

export const templates = resource('emails.templates', {
  table: templateTable,
  icon: 'layout-template',
  tab: { priority: 400 },
  trail: { subject: 'email_template' },
  label: 'name',
  sort: 'name',
  editable: ['name', 'description', 'subject', 'html', 'text', 'translations', 'useLayout'],
  languages: async (context) => (await spokenLanguages(context)).map(({ value }) => String(value)),
  fields: {
    name: { required: true, readOnly: 'afterCreate', help: 'What code and the API call it.' },
    description: { input: 'text' },
    subject: { required: true, translated: true },
    html: {
      label: 'HTML',
      translated: true,
      required: true,
      input: 'textarea',
      rows: 14,
      components: { input: 'ui/templates/source-input.tsx' },
    },
    text: {
      label: 'Plain text',
      translated: true,
      input: 'textarea',
      rows: 5,
      help: 'Made from the HTML, if left empty.',
    },
    useLayout: { label: 'Use the shared layout', input: 'toggle' },
    shipped: { label: 'Built in' },
    ownerOnly: { label: 'Owners only' },
    updatedAt: { label: 'Updated' },
  },
  list: {
    columns: ['name', 'description', 'shipped', 'edited', 'ownerOnly', 'updatedAt'],
    filters: ['shipped', 'edited'],
  },
  form: [{ columns: 2, children: ['name', 'description'] }, 'subject', 'html', 'text', 'useLayout'],
  recordSlots: {
    subtitle: 'ui/templates/preview.tsx#Subtitle',
    preview: 'ui/templates/preview.tsx',
  },
  hide: { delete: { field: 'shipped', equals: true } },
  validate: { create: contentShape.extend({ name }), update: contentShape },
  // Whoever writes account mail, or its layout, can have its links sent to a site of their own.
  authorize: (_action, template, scope) => !template?.ownerOnly || scope.isOwner,
  actions: {
    test: {
      label: 'Send a test',
      icon: 'send',
      permission: 'emails.send',
      row: false,
      button: true,
      input: testShape,
      output: queuedEmailOutput,
      run: sendTemplateTest,
    },
    reset: {
      label: 'Reset to default',
      icon: 'undo-2',
      row: false,
      button: true,
      visibleWhen: { field: 'edited', equals: true },
      confirm: 'Your changes will be replaced by its default.',
      confirmLabel: 'Reset',
      destructive: true,
      async run(context, template): Promise<void> {
        const shipped = shippedNamed(context.app, template.name);
        if (!shipped) throw conflict('no_default', t('This template has no default.'));
        await context.tx
          .update(templateTable)
          .set({ ...(await storedDefaultsOf(context, shipped)), translations: {}, edited: false })
          .where(eq(templateTable.id, template.id));
      },
    },
  },
  hooks: {
    beforeCreate: (context, { values }) => checkAddedVariables(context, values as Stored),
    async beforeUpdate(context, { before, values }): Promise<void> {
      const { text = null } = await textAfterEdit(context, before, { ...before, ...values });
      if (text !== before.text) values.text = text;
      await assertSendable(context, { ...before, ...values });
      await checkAddedVariables(context, { ...before, ...values }, before);
      values.edited = before.shipped;
    },
    beforeDelete({ app }, { record }): void {
      if (!shippedNamed(app, record.name)) return;
      throw conflict(
        'template_in_use',
        t('A module sends this template. It can be reset, but not deleted.'),
      );
    },
  },
});

/** A slip in a shipped template would otherwise show only when someone cannot reset a password. */
async function assertSendable(context: Context, template: Stored): Promise<void> {
  const shipped = shippedNamed(context.app, template.name);
  if (!shipped) return;
  const known = Object.keys({ ...(await siteVariables(context)), ...shipped.variables });
  const needed = template.name === layout.name ? ['content'] : (shipped.secrets ?? []);

  const versions = Object.entries(template.translations).map(
    ([tag, own]) => [`translations.${tag}.`, own] as const,
  );
  const parts = [['', template] as const, ...versions].flatMap(([prefix, version]) =>
    (['subject', 'html', 'text'] as const).map((part) => ({
      part,
      field: prefix + part,
      words: String(version[part] ?? ''),
    })),
  );
  for (const { part, field, words } of parts) {
    const used = variablesIn({ subject: words });
    const unknown = used.find((variable) => !known.includes(variable));
    if (unknown) {
      throw invalid(
        field,
        t('There is no {variable} here. Use {known}.', {
          variable: `{{${unknown}}}`,
          known: known.join(', '),
        }),
      );
    }
    const missing = needed.find((variable) => !used.includes(variable));
    if (missing && part !== 'subject' && words) {
      throw invalid(field, t('This must hold {variable}.', { variable: `{{${missing}}}` }));
    }
  }
}
