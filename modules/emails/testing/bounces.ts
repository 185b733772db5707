// Reports as mail servers write them, about a message whose raw text or headers are given.

export const SOME_MESSAGE = 'From: shop@example.org\nTo: ada@example.com\nSubject: Hello\n\nHi';

export function fromServer(notice: string, subject = 'Returned mail', headers = ''): string {
  return `From: MAILER-DAEMON@mx.example.org\nTo: shop@example.org\n${headers}Subject: ${subject}\n\n${notice}\n`;
}

function report(type: string, fields: string, original: string): string {
  const parts = [
    'Content-Type: text/plain\n\nSee the report below.',
    `Content-Type: message/${type}\n\n${fields}`,
    `Content-Type: message/rfc822\n\n${original}`,
  ];
  const header = `Content-Type: multipart/report; report-type=${type}; boundary=report\n`;
  return fromServer(`--report\n${parts.join('\n\n--report\n')}\n--report--`, 'Report', header);
}

export function deliveryReport(
  to: unknown,
  { status = '5.1.1', action = 'failed', answer = 'No', original = SOME_MESSAGE } = {},
): string {
  const recipient = `Final-Recipient: rfc822; ${to}\nAction: ${action}\nStatus: ${status}\nDiagnostic-Code: smtp; ${answer}`;
  return report('delivery-status', `Reporting-MTA: dns; mx.example.org\n\n${recipient}`, original);
}

export function spamReport(original: string, type = 'abuse'): string {
  return report('feedback-report', `Feedback-Type: ${type}\nVersion: 1`, original);
}
