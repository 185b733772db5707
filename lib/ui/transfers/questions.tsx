import type { FormEvent, ReactNode } from 'react';
import { msg, t } from '../../language/messages';
import type { Question } from '../../spreadsheets/questions';
import type { ImportRequest } from '../../transfers/shared';
import { Button } from '../button';
import { useAction } from '../use-action';

const TITLES = {
  encoding: msg('Which of these reads rightly?'),
  dateOrder: msg('Does the day or the month come first?'),
  decimalMark: msg('Which is the decimal mark?'),
  field: msg('What does this column mean?'),
  value: msg('What does this value mean?'),
};

interface QuestionsProps {
  questions: Question[];
  request: ImportRequest;
  onAnswered: (request: ImportRequest) => unknown;
  onBack: () => void;
}

/** Asks what the file cannot tell. No answer is chosen beforehand, since that would be a guess. */
export function Questions({ questions, request, onAnswered, onBack }: QuestionsProps): ReactNode {
  const { run, isBusy } = useAction();

  async function submit(event: FormEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const answered = questions.reduce(
      (known, question, index) => withAnswer(known, question, String(form.get(`answer-${index}`))),
      request,
    );
    await run(() => onAnswered(answered));
  }

  return (
    <form className="flex flex-col gap-4" onSubmit={submit}>
      {questions.map(({ about, message, answers }, index) => (
        <fieldset
          key={message}
          className="flex min-w-0 flex-col gap-2 rounded-lg border px-4 pt-1 pb-4"
        >
          <legend className="-ms-1 px-1 font-semibold">{t(TITLES[about])}</legend>
          <p className="text-muted">{message}</p>
          {answers.map(({ value, label }) => (
            <label key={value} className="flex items-center gap-2">
              <input
                required
                type="radio"
                name={`answer-${index}`}
                value={value}
                className="size-4 shrink-0 accent-accent"
              />
              {label}
            </label>
          ))}
        </fieldset>
      ))}
      <div className="flex justify-end gap-2">
        <Button onClick={onBack}>{t('Back')}</Button>
        <Button type="submit" variant="primary" busy={isBusy}>
          {t('Continue')}
        </Button>
      </div>
    </form>
  );
}

function withAnswer(
  request: ImportRequest,
  { about, column, value: from }: Question,
  value: string,
): ImportRequest {
  if (column === undefined) return { ...request, [about]: value };
  if (about === 'field') return { ...request, map: { ...request.map, [column]: value } };
  if (about === 'value') {
    const corrections = [...(request.corrections ?? []), { column, from, to: value }];
    return { ...request, corrections };
  }
  return { ...request, answers: { ...request.answers, [column]: { [about]: value } } };
}
