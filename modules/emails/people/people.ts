import { msg, personalData, typedAddresses } from '@/lib';
import { templateTable } from '../schema';
import { peopleInArchives } from './archives';
import { peopleInLog } from './log';
import { peopleSuppressed } from './suppressions';

const { subject, html, text, description, translations } = templateTable;

export const peopleInEmails = [
  peopleInLog,
  peopleInArchives,
  peopleSuppressed,
  personalData.fill(
    typedAddresses('emails.templates', msg('Email templates'), [
      subject,
      html,
      text,
      description,
      translations,
    ]),
  ),
];
