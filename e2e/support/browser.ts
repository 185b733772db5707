import type { LaunchOptions } from '@playwright/test';
import { installedProgram } from '@/testing/programs';

const args = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--disable-gpu',
  '--disable-quic',
  '--disable-sync',
  '--no-pings',
];

/** CHROME_PATH or the system's headless Chromium. Failing those, one from npm or the installed Chrome. */
export async function browserLaunchOptions(): Promise<LaunchOptions> {
  const executablePath = process.env.CHROME_PATH || installedProgram('chromium-headless-shell');
  if (executablePath) return { args, executablePath };
  if (process.platform !== 'linux' || process.arch !== 'x64') return { args, channel: 'chrome' };
  // Not the package's own flags: they switch off the web security that the tests must meet.
  const { default: chromium } = await import('@sparticuz/chromium');
  return { args, executablePath: await chromium.executablePath() };
}
