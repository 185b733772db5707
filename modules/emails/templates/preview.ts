import { z } from 'zod';
import { type Context, read } from '@/lib';
import { languageShape, spokenLanguages } from '@/lib/extend';
import { type Preview, previewOutput } from '../outputs';
import { MAX_BODY_CHARACTERS, variablesShape } from '../sending/message';
import { layout } from './defaults';
import { layoutIn, libraryFor } from './library';
import { textAfterEdit } from './outdated-text';
import { render, type Source, variablesIn } from './render';
import { primaryLanguage, shippedNamed } from './shipped';
import { builtInVersion, type Stored, versionOf } from './versions';

const part = z.string().max(MAX_BODY_CHARACTERS).nullish();

const draftShape = z.object({
  name: z.string().nullish(),
  subject: part,
  html: part,
  text: part,
  useLayout: z.boolean().default(true),
  variables: variablesShape.optional(),
  language: languageShape.optional().describe('The primary one by default.'),
  translations: z
    .record(z.string(), z.object({ subject: part, html: part, text: part }))
    .default({}),
});

export const previewTemplate = read('emails.templates.preview', {
  permission: 'emails.templates.read',
  summary: 'Render a template that need not be saved, with sample values.',
  http: { method: 'POST' },
  input: draftShape,
  output: previewOutput,
  run: renderSample,
});

/** A template, filled in with sample values. */
export async function renderSample(
  context: Context,
  {
    name,
    useLayout,
    variables,
    language: chosen,
    translations,
    ...parts
  }: z.output<typeof draftShape>,
): Promise<Preview> {
  const library = await libraryFor(context, [name ?? layout.name]);
  const stored = name === layout.name ? library.layout : library.templates.get(name ?? '');
  const language = chosen ?? library.primary;
  const plain =
    stored && name && language === library.primary
      ? await textAfterEdit(context, stored, parts)
      : undefined;
  const own = { ...parts, subject: parts.subject ?? '', text: plain?.text ?? parts.text };
  const draft = {
    ...own,
    name: name ?? '',
    edited: true,
    translations: translations as Stored['translations'],
  };
  const source = versionOf(context.app, draft, language, library.primary);
  const shipped = shippedNamed(context.app, name ?? undefined);
  const standIns = Object.fromEntries(variablesIn(source).map((used) => [used, `[${used}]`]));
  const samples = { ...library.variables, ...shipped?.variables };
  const frame =
    useLayout && name !== layout.name ? layoutIn(context.app, library, source.language) : undefined;
  return {
    ...(await render(source, { ...standIns, ...samples, ...variables }, frame)),
    variables: Object.keys(shipped ? samples : { ...standIns, ...samples }),
    isTextOutdated: plain?.isOutdated ?? false,
  };
}

export const readBuiltInVersions = read('emails.templates.builtIn', {
  permission: 'emails.templates.read',
  summary: 'Read the subject and HTML that a template’s module gives it in each other language.',
  input: z.object({ name: z.string() }),
  output: z.record(z.string(), z.object({ subject: z.string(), html: z.string().nullish() })),
  async run(context, { name }): Promise<Record<string, Pick<Source, 'subject' | 'html'>>> {
    const shipped = shippedNamed(context.app, name);
    const primary = await primaryLanguage(context);
    const versions = (await spokenLanguages(context)).flatMap(({ value }) => {
      const version = shipped && builtInVersion(context.app, shipped, String(value), primary);
      return version ? [[value, { subject: version.subject, html: version.html }]] : [];
    });
    return Object.fromEntries(versions);
  },
});
