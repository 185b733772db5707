import { z } from 'zod';
import { invalid, msg, t, task } from '@/lib';
import { readBytes } from '@/lib/extend';
import { type Recipients, recipientsOutput } from './outputs';
import { readBounce } from './reading/read';
import { recordBounce } from './record';

const MAX_BYTES = 10 * 1024 * 1024;

export const receiveBounce = task('emails.bounces.receive', {
  permission: 'emails.bounces',
  summary: 'Read one raw message, sent as the body, as a bounce or a spam report.',
  input: z.object({
    request: z.custom<Request>(
      (given) => typeof (given as Request | undefined)?.arrayBuffer === 'function',
      msg('Send the message as the body, over HTTP.'),
    ),
  }),
  output: recipientsOutput,
  http: {
    path: '/emails/bounces',
    input: (request) => ({ request }),
    schemas: () => ({
      requestType: 'message/rfc822',
      request: { type: 'string', format: 'binary' },
    }),
  },
  async run(context, { request }): Promise<Recipients> {
    const raw = await readBytes(request, MAX_BYTES);
    const isForm = request.headers.get('content-type')?.startsWith('multipart/form-data');
    // curl's `--data` drops the line breaks.
    if (isForm || !(raw.includes(0x0a) || raw.includes(0x0d))) {
      throw invalid('', t('Send the raw message as the body. With curl, use --data-binary.'));
    }
    const bounce = await readBounce(raw);
    await recordBounce(context, bounce);
    const named = bounce.findings.filter(({ address }) => address !== '');
    return { recipients: named.map(({ address, kind }) => ({ address, kind })) };
  },
});
