// What German staff read in place of the content types' English names and labels.

import type { FieldDefinition } from '@/lib/extend';

const GERMAN: Record<string, string> = {
  'Home page': 'Startseite',
  'News article': 'Meldung',
  News: 'Aktuelles',
  Enquiry: 'Anfrage',
  Enquiries: 'Anfragen',
  Heading: 'Überschrift',
  Image: 'Bild',
  Body: 'Inhalt',
  Opening: 'Einstieg',
  Points: 'Punkte',
  Products: 'Produkte',
  'Latest news': 'Neueste Meldungen',
  Date: 'Datum',
  Summary: 'Kurzfassung',
  Email: 'E-Mail',
  Message: 'Nachricht',
  'Search and sharing': 'Suche und Teilen',
  'Title in search results': 'Titel in Suchergebnissen',
  'About 60 characters are shown. Left empty, it is the page’s own.':
    'Etwa 60 Zeichen werden gezeigt. Bleibt er leer, gilt der Titel der Seite.',
  'Description in search results': 'Beschreibung in Suchergebnissen',
  'About 160 characters are shown.': 'Etwa 160 Zeichen werden gezeigt.',
  'Image for sharing': 'Bild zum Teilen',
  'Shown with links to the page.': 'Erscheint bei Links auf die Seite.',
  'Hide from search engines': 'Vor Suchmaschinen verbergen',
};

interface ContentType {
  displayName: string;
  displayNamePlural: string;
  fields: FieldDefinition[];
}

export function withGerman<Type extends ContentType>(type: Type): Type {
  const de = {
    displayName: GERMAN[type.displayName],
    displayNamePlural: GERMAN[type.displayNamePlural],
  };
  return {
    ...type,
    fields: type.fields.map(translated),
    translations: { de },
  };
}

type Part = Pick<FieldDefinition, 'label' | 'help' | 'fields' | 'blocks'>;

/** A field or a block, with all that is inside it. */
function translated<Given extends Part>(part: Given): Given {
  const { label, help, fields, blocks } = part;
  return {
    ...part,
    translations: { de: { label: GERMAN[label], ...(help && { help: GERMAN[help] }) } },
    ...(fields && { fields: fields.map(translated) }),
    ...(blocks && { blocks: blocks.map(translated) }),
  };
}
