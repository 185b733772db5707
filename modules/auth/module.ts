import { can, defineModule, type Tab } from '@/lib';
import type { PageDeclaration } from '@/lib/extend';
import { emailTemplates, mailboxWarning } from '@/modules/emails';
import { accounts } from '@/modules/users';
import { signInData } from './accounts/personal-data';
import { pruneTokens, voidRestoredTokens } from './accounts/tokens';
import { demo } from './demo';
import { authenticatorSecrets } from './factors/authenticator';
import {
  listRoleRules,
  readWaysIn,
  requireSecondFactor,
  resetSecondFactor,
} from './factors/oversight';
import { formRoutes } from './forms/routes';
import { acceptInvitation } from './invitations/accept';
import { invitations } from './invitations/invitations';
import { INVITE } from './invitations/status';
import { requestMagicLink, signInWithLink } from './links/magic-link';
import { confirmRegistration, register } from './links/registration';
import { sendLink } from './links/requests';
import { requestReset, resetPassword } from './links/reset';
import { accountMail } from './mail/templates';
import { deleteOwnAccount, downloadOwnData } from './own/data';
import { changeEmail, confirmEmail } from './own/email';
import { factorOperations } from './own/factors';
import { hooks } from './own/holder';
import { changePassword } from './own/password';
import { changeLanguage, rename } from './own/profile';
import { readOwnWaysIn, unlinkProvider } from './own/security';
import { endOtherSessions, endOwnSession, listOwnSessions } from './own/sessions';
import { PAGES } from './paths';
import { finishSso, startSso } from './providers/flow';
import { providerSecrets, providers } from './providers/providers';
import { ssoCallback, ssoStart } from './providers/routes';
import { authSettings } from './settings';
import { announceSetup, setUp } from './setup/setup';
import { passkeyChallenge, signInWithPasskey } from './sign-in/passkey';
import { enrol, readEnrolment, verifyCode } from './sign-in/second-step';
import { signIn, signOut } from './sign-in/sign-in';

export const auth = defineModule({
  key: 'auth',
  addresses: { signIn: '/sign-in', signOut },
  label: 'Sign-in',
  description: 'Every way to sign up and in, invitations, and each person’s own area.',
  icon: 'log-in',
  enabled: 'always',
  dependencies: ['system', 'users', 'audit', 'emails'],
  tabs: [
    { ...ownTab('overview', 'Overview', 'user-round', 0), path: '', match: 'exact' },
    ownTab('profile', 'Profile', 'id-card', 100),
    ownTab('security', 'Security', 'shield-check', 200),
    ownTab('sessions', 'Sessions', 'monitor-smartphone', 300),
    ownTab('keys', 'API keys', 'key-round', 400),
    ownTab('data', 'Your data', 'folder-down', 900),
  ],
  pages: [
    publicPage(PAGES.setup, 'Set up', 'setup'),
    publicPage(PAGES.signIn, 'Sign in', 'sign-in'),
    publicPage(PAGES.secondStep, 'Second step', 'second-step'),
    publicPage(PAGES.enrol, 'Set up a second factor', 'enrol'),
    publicPage(PAGES.askForLink, 'Get a sign-in link', 'ask-for-link'),
    publicPage(PAGES.magicLink, 'Sign in', 'magic-link'),
    publicPage(PAGES.register, 'Register', 'register'),
    publicPage(PAGES.confirmRegistration, 'Create your account', 'confirm-registration'),
    publicPage(PAGES.invitation, 'Invitation', 'invitation'),
    publicPage(PAGES.forgotPassword, 'Reset your password', 'forgot-password'),
    publicPage(PAGES.resetPassword, 'Choose a new password', 'reset-password'),
    signedInPage(PAGES.recoveryCodes, 'Recovery codes', 'recovery-codes'),
    signedInPage(PAGES.confirmEmail, 'Confirm your email', 'confirm-email'),
    {
      path: '/admin/settings/auth',
      title: 'Sign-in settings',
      permission: 'auth.settings.read',
      page: 'pages/settings.tsx',
    },
  ],
  resources: [invitations, providers],
  operations: [
    ...[
      setUp,
      signIn,
      signOut,
      verifyCode,
      readEnrolment,
      enrol,
      passkeyChallenge,
      signInWithPasskey,
    ],
    ...[register, confirmRegistration, acceptInvitation, requestReset, resetPassword],
    ...[requestMagicLink, signInWithLink, startSso, finishSso],
    ...[rename, changeLanguage],
    ...[changeEmail, confirmEmail, changePassword, readOwnWaysIn, unlinkProvider],
    ...[listOwnSessions, endOwnSession, endOtherSessions, downloadOwnData, deleteOwnAccount],
    ...factorOperations,
    ...[readWaysIn, resetSecondFactor, listRoleRules, requireSecondFactor],
  ],
  routes: [...formRoutes, ssoStart, ssoCallback],
  jobs: [sendLink, pruneTokens],
  settings: authSettings,
  hooks,
  recordTabs: [
    {
      id: 'sign-in',
      label: 'Sign-in',
      component: 'ui/admin/ways-in-tab.tsx',
      appliesTo: ({ name }) => name === accounts.name,
    },
  ],
  fills: [
    ...accountMail.map((template) => emailTemplates.fill(template)),
    authenticatorSecrets,
    providerSecrets,
    voidRestoredTokens,
    signInData,
  ],
  banners: async (context) =>
    can(context.scope, INVITE)
      ? mailboxWarning(context, 'auth.mailbox', ['/admin/auth/invitations'])
      : [],
  boot: announceSetup,
  demo,
});

function ownTab(path: string, label: string, icon: string, priority: number): Tab {
  return {
    id: `auth.${path}`,
    area: 'account',
    path,
    label,
    icon,
    priority,
    page: `pages/own/${path}.tsx`,
  };
}

function publicPage(path: string, title: string, file: string): PageDeclaration {
  return { path, title, access: 'public', page: `pages/${file}.tsx` };
}

function signedInPage(path: string, title: string, file: string): PageDeclaration {
  return { path, title, access: 'signedIn', tenantAware: true, page: `pages/${file}.tsx` };
}
