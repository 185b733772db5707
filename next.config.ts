import { globSync } from 'node:fs';
import type { NextConfig } from 'next';

const hasHomePage = globSync('app/{,[(]*[)]/}{page,route}.{ts,tsx,js,jsx}').length > 0;

const config: NextConfig = {
  distDir: process.env.KEELSON_BUILD_DIR || '.next',
  agentRules: false,
  devIndicators: false,
  poweredByHeader: false,
  // `.ci/run` checks types, so that a start need not wait for it.
  typescript: { ignoreBuildErrors: true },
  // Loaded by Node once, instead of being bundled into each of the server's bundles.
  serverExternalPackages: [
    '@simplewebauthn/server',
    'openid-client',
    '@aws-sdk/client-lambda',
    '@aws-sdk/client-s3',
    '@aws-sdk/client-sesv2',
    '@aws-sdk/client-sqs',
    '@aws-sdk/lib-storage',
    '@modelcontextprotocol/sdk',
    'file-type',
    'sharp',
    'html-to-text',
    'imapflow',
    'lucide-static',
    'mailparser',
    'markdown-it',
    'nodemailer',
    'pg-boss',
    'postgres',
    'prom-client',
    'sanitize-html',
    'tar',
    'undici',
  ],
  experimental: {
    // For `forbidden()` and its 403 page.
    authInterrupts: true,
    // A page's code takes memory only once someone opens it.
    preloadEntriesOnStart: false,
    // They are larger than the code, and the server would hold them all.
    turbopackSourceMaps: process.env.NODE_ENV === 'development',
    // In development, a page does not wait for every editor and named component that it might load.
    turbopackLazyDynamicImports: true,
    turbopackLazyDynamicImportsSSR: true,
  },
  redirects: async () =>
    hasHomePage ? [] : [{ source: '/', destination: '/admin', permanent: false }],
};

export default config;
