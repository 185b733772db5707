// A request about some modules only. It must not lead to an account, or to other modules' records.

import {
  type DataSubject,
  type FieldDescription,
  type PersonalData,
  type Resource,
  someField,
} from '@/lib';

/** A place as such a request meets it. */
export function confined(place: PersonalData, isChosen: boolean): PersonalData {
  const base = { ...place, identify: undefined, refuse: isChosen ? place.refuse : undefined };
  if (place.inPart === 'any' || (place.inPart === 'own' && isChosen)) return base;
  return {
    ...base,
    export: undefined,
    eraseOutside: undefined,
    find: (context, subject) => place.find(context, onlyRecords(subject)),
    erase: (context, subject) => place.erase(context, onlyRecords(subject)),
  };
}

/** Elsewhere a file's id is only text, which the person may have typed to be given that file. */
export function hasFileFields(resource?: Pick<Resource, 'fields'>): boolean {
  return someField<FieldDescription>(
    resource?.fields ?? [],
    ({ relation }) => relation?.resource === 'storage.files',
  );
}

function onlyRecords(subject: DataSubject): DataSubject {
  return { ...subject, emails: [], accountIds: [], names: [] };
}
