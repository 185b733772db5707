// A language that is only for visitors translates the messages of these files, and of public pages.

import { posix } from 'node:path';

const VISITORS_FILES = [
  // In any module, yours too.
  'modules/*/{public,forms,mail}/**',
  // Signing in, registering, resetting a password and accepting an invitation.
  'modules/auth/{accounts,links,setup,sign-in,ui/entry}/*',
  'modules/auth/{factors/authenticator,invitations/accept,providers/{flow,identities}}.ts',
  'modules/auth/ui/{passkeys.ts,secrets.tsx}',
  // Confirming a subscription, and the footer of a broadcast.
  'modules/newsletters/{members/confirmation.ts,content/{compile,slots}.ts}',
  // The frame of public pages.
  'app/{forbidden,not-found,unauthorized}.tsx',
  'app/[(]keelson[)]/{error.tsx,[(]public[)]/*}',
  'bin/start/outage.ts',
  'lib/public/*',
  'lib/site/maintenance.ts',
  'lib/ui/{api.ts,copy-button.tsx,embedded-form.tsx,field.tsx,shell/{public-frame,refusal-pages,status-pages,theme-menu}.tsx}',
  // What refuses a visitor's request, or a value in their form.
  'lib/{errors,rate-limits}/*',
  'lib/{http/{origin,router}.ts,requests/{body,replies}.ts,operations/input.ts}',
  'lib/fields/{email,patterns,values}.ts',
  'lib/resources/{model/{value-checks,value-sizes,values}.ts,write/validation.ts}',
];

export function isForVisitors(path: string): boolean {
  return VISITORS_FILES.some((pattern) => posix.matchesGlob(path, pattern));
}
