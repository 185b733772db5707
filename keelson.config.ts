import { defineConfig } from '@/lib';
import { audit } from '@/modules/audit/module';
import { auth } from '@/modules/auth/module';
import { automations } from '@/modules/automations/module';
import { backups } from '@/modules/backups/module';
import { catalogue } from '@/modules/catalogue/module';
import { comments } from '@/modules/comments/module';
import { dashboards } from '@/modules/dashboards/module';
import { database } from '@/modules/database/module';
import { documents } from '@/modules/documents/module';
import { drafts } from '@/modules/drafts/module';
import { emails } from '@/modules/emails/module';
import { entities } from '@/modules/entities/module';
import { integrations } from '@/modules/integrations/module';
import { newsletters } from '@/modules/newsletters/module';
import { notifications } from '@/modules/notifications/module';
import { privacy } from '@/modules/privacy/module';
import { storage } from '@/modules/storage/module';
import { system } from '@/modules/system/module';
import { users } from '@/modules/users/module';
import { webhooks } from '@/modules/webhooks/module';

export default defineConfig({
  // Optional modules that start out switched on. The Modules page has the last word.
  enable: [],

  // Every module that is loaded. Add your own here.
  modules: [
    system,
    users,
    auth,
    audit,
    storage,
    emails,
    backups,
    database,
    newsletters,
    catalogue,
    entities,
    integrations,
    documents,
    webhooks,
    dashboards,
    notifications,
    drafts,
    comments,
    automations,
    privacy,
  ],
});
