import { Upload } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { t } from '@/lib/shared';
import { Button } from '@/lib/ui/button';
import { callApi } from '@/lib/ui/call';
import { useConfirm } from '@/lib/ui/confirm';
import { toast } from '@/lib/ui/toast';
import type { Receipt } from '../outputs';

const MAX_BYTES = 1024 * 1024;

export function ApplyButton({ onStarted }: { onStarted: (runId: string) => void }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const confirm = useConfirm();

  async function apply(file: File): Promise<void> {
    const receipt = await readReceipt(file);
    const isMeant = await confirm({
      title: t('Apply this receipt again?'),
      description: t(
        'Whoever has its addresses now is erased for good, with all that was added since.',
      ),
      confirmLabel: t('Erase for good'),
      destructive: true,
    });
    if (isMeant) onStarted((await callApi('privacy.apply', { receipt })).id);
  }

  return (
    <>
      <Button onClick={() => picker.current?.click()}>
        <Upload />
        {t('Apply a receipt')}
      </Button>
      <input
        ref={picker}
        hidden
        type="file"
        accept=".json,application/json"
        onChange={({ target }) => {
          const [file] = target.files ?? [];
          if (file) apply(file).catch(toast.error);
          target.value = '';
        }}
      />
    </>
  );
}

async function readReceipt(file: File): Promise<Receipt> {
  const receipt =
    file.size > MAX_BYTES ? undefined : await new Response(file).json().catch(() => undefined);
  if (Array.isArray(receipt?.hashes)) return receipt;
  throw new Error(t('{name} is not the receipt of an erasure.', { name: file.name }));
}
