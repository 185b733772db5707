import { defineModule, noticeKinds } from '@/lib';
import { stepTypes } from '@/lib/extend';
import { rulesConfig } from './config/rules';
import { demo } from './demo';
import { listResources, rules } from './rules/rules';
import { pauseAfterRestore, readState, ruleCheck, upkeep } from './rules/state';
import { dispatcher } from './runs/dispatcher';
import { followMail } from './runs/failed-mail';
import { failureNotice, heldNotice } from './runs/notices';
import { getRun, listRuns, retryRun, runsChanged } from './runs/operations';
import { peopleInAutomations } from './runs/people';
import { pruneRuns } from './runs/prune';
import { countMail, resumeRule } from './runs/rate';
import { tryRule } from './runs/trial';
import { automationSettings } from './settings';
import { PRESS } from './shared';
import { hasButtons, listButtons, pressButton } from './starts/button';
import { clock } from './starts/clock';
import { ownTriggers } from './starts/triggers';
import { emailStep } from './steps/email';
import { flowSteps } from './steps/flow';
import { listStepTypes } from './steps/known';
import { notifyStep, ruleMessage } from './steps/notify';
import { recordSteps } from './steps/records';
import { requestStep } from './steps/request';
import { templateCheck } from './steps/template-check';

export const automations = defineModule({
  key: 'automations',
  description: 'Sends mail, changes records and calls other systems by rules, with no code.',
  icon: 'zap',
  enabled: 'off',
  dependencies: ['users', 'audit', 'emails'],
  permissions: [
    { key: PRESS, icon: 'zap', description: 'Start rules by their buttons on records.' },
  ],
  tabs: [{ id: 'automations', label: 'Automations', icon: 'zap', group: 'system', priority: 450 }],
  resources: [rules],
  operations: [
    listStepTypes,
    listResources,
    readState,
    tryRule,
    resumeRule,
    listRuns,
    getRun,
    retryRun,
    listButtons,
    pressButton,
  ],
  events: [runsChanged],
  jobs: [pruneRuns],
  pollers: [dispatcher, clock, upkeep],
  fills: [
    ...peopleInAutomations,
    ...[emailStep, notifyStep, ...recordSteps, requestStep, ...flowSteps].map(stepTypes.fill),
    ...[failureNotice, heldNotice, ruleMessage].map(noticeKinds.fill),
    templateCheck,
    followMail,
    countMail,
    ownTriggers,
    ruleCheck,
    pauseAfterRestore,
    rulesConfig,
  ],
  recordSlots: [{ buttons: 'ui/record-buttons.tsx', isOffered: hasButtons }],
  settings: automationSettings,
  demo,
});
