import { clsx } from 'clsx';
import { ClipboardPaste, Plus } from 'lucide-react';
import {
  createContext,
  type ReactNode,
  use,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { flushSync } from 'react-dom';
import { t } from '../../../language/messages';
import { rowsIn } from '../../../resources/model/children';
import type { Labels } from '../../../resources/model/description';
import { Button } from '../../button';
import { ErrorText } from '../../field';
import { isSameJson } from '../../json-values';
import { onDemand } from '../../on-demand';
import { SortableList } from '../../sortable';
import type { Errors } from '../use-form';
import { columnsOf } from './columns';
import { GridEditor } from './editor';
import { GridHeader, GridTotals } from './grid-edges';
import { GridRow } from './grid-row';
import { focusCell, moveBetweenRows } from './keys';
import { idOf, withListKeys } from './row-ids';
import type { GridProps, GridRowProps, Shared } from './shared';

const PasteDialog = onDemand(() => import('./paste-dialog'));

// The rows go past the sortable list, which is slow to draw and has no part in typing.
const RowsContext = createContext<GridRowProps[]>([]);

/** Child rows, to be typed, pasted and put in order. */
export function Grid(props: GridProps): ReactNode {
  const { field, path, readOnly, errors, FormField } = props;
  const { can, isOrdered, singular = '' } = field.children ?? {};
  const element = useRef<HTMLFieldSetElement>(null);
  const [isPasting, setPasting] = useState(false);
  const [labels, learn] = useLearnedLabels(props.labels);
  const rows = rowsIn(props.value);
  const stored = useMemo(
    () => new Map(rowsIn(props.stored).map((row) => [idOf(field, row), row])),
    [field, props.stored],
  );
  const sheet = { ...props, rows, stored, learn };
  const [editor] = useState(() => new GridEditor(sheet));
  useLayoutEffect(() => {
    editor.sheet = sheet;
  });

  const shared = useMemo(
    (): Shared => ({ ...columnsOf(field), field, path, readOnly, labels, editor, FormField, Grid }),
    [field, path, readOnly, labels, editor, FormField],
  );
  const errorsByRow = byRow(errors);
  const lines = rows.map((row, index): GridRowProps => {
    const id = idOf(field, row);
    return { shared, id, index, row, stored: stored.get(id), errors: errorsByRow.get(index) };
  });
  const mayAdd = !readOnly && can?.create;
  const mayMove = Boolean(isOrdered && !readOnly && (can?.update || stored.size === 0));
  const order = useListKeys(lines).join('\n');
  const list = useMemo(
    () => (
      <SortableList
        className="gap-0!"
        items={order ? order.split('\n').map((id, index) => ({ id, number: index + 1 })) : []}
        labelOf={({ number }) => t('row {number}', { number })}
        disabled={!mayMove}
        onMove={(from, to) => editor.move(from, to)}
      >
        {(_item, handle, index) => <RowAt index={index} handle={mayMove && handle} />}
      </SortableList>
    ),
    [order, mayMove, editor],
  );

  function add(): void {
    const index = flushSync(() => editor.add());
    if (index !== undefined) focusCell(element.current, `${path}.${index}.`);
  }

  return (
    <fieldset
      ref={element}
      className="@container min-w-0 space-y-1.5"
      onKeyDown={(event) => moveBetweenRows(event, path, mayAdd ? add : undefined)}
    >
      <legend className="font-medium">{field.label}</legend>
      {field.help && <p className="text-muted text-xs">{field.help}</p>}
      <div data-columns style={shared.style} className="overflow-x-auto rounded-lg border">
        {rows.length > 0 ? (
          <div className="@xl:min-w-(--least)">
            <GridHeader shared={shared} hasHandles={mayMove} />
            <RowsContext value={lines}>{list}</RowsContext>
            <GridTotals shared={shared} hasHandles={mayMove} rows={rows} />
          </div>
        ) : (
          <p className="px-3 py-4 text-center text-muted">
            {mayAdd ? t('No rows yet. Add one, or paste some from a spreadsheet.') : t('No rows.')}
          </p>
        )}
      </div>
      <ErrorText>{errors['']}</ErrorText>
      <div className="flex flex-wrap items-center gap-2">
        {mayAdd && (
          <>
            <Button size="sm" data-add aria-invalid={errors[''] ? true : undefined} onClick={add}>
              <Plus /> {t('Add {singular}', { singular })}
            </Button>
            <Button size="sm" variant="ghost" onClick={() => setPasting(true)}>
              <ClipboardPaste /> {t('Paste rows')}
            </Button>
          </>
        )}
        <p role="status" className="ms-auto text-danger text-xs">
          {errorsByRow.size > 0 &&
            t('{count, plural, one {# row has an error.} other {# rows have errors.}}', {
              count: errorsByRow.size,
            })}
        </p>
      </div>
      {isPasting && (
        <PasteDialog
          columns={shared.columns}
          onPaste={(text) => editor.paste(text, shared.columns)}
          onClose={() => setPasting(false)}
        />
      )}
    </fieldset>
  );
}

function RowAt({ index, handle }: { index: number; handle: ReactNode }): ReactNode {
  const line = use(RowsContext)[index];
  return (
    <div
      className={clsx(
        'flex items-start gap-1 border-t bg-surface px-1.5 py-2 @xl:py-1',
        // A row that is out of sight costs no layout.
        '[contain-intrinsic-size:auto_2rem] [content-visibility:auto]',
        index === 0 && '@max-xl:border-t-0',
      )}
    >
      {handle && <div className="mt-0.5 flex">{handle}</div>}
      {line && <GridRow {...line} />}
    </div>
  );
}

function useLearnedLabels(known: Labels): [Labels, (found: Labels) => void] {
  // The same object for as long as it says the same, since every row is drawn from it.
  const [labels, setLabels] = useState(known);
  const latest = useMemo(() => merged(labels, known), [labels, known]);
  const isCurrent = useMemo(() => isSameJson(latest, labels), [latest, labels]);
  if (!isCurrent) setLabels(latest);
  return [labels, (found) => setLabels((before) => merged(before, found))];
}

/** React's keys for the rows. A new row keeps its own when a save gives it another id. */
function useListKeys(lines: GridRowProps[]): string[] {
  const listed = lines.map(({ id, stored }) => ({ id, isNew: !stored }));
  const [last, setLast] = useState(() => withListKeys(listed, []));
  if (listed.length === last.length && listed.every(({ id }, index) => id === last[index]?.id)) {
    return last.map(({ key }) => key);
  }
  const next = withListKeys(listed, last);
  setLast(next);
  return next.map(({ key }) => key);
}

function merged(earlier: Labels, later: Labels): Labels {
  const both = Object.entries(later).map(([name, names]) => [name, { ...earlier[name], ...names }]);
  return { ...earlier, ...Object.fromEntries(both) };
}

function byRow(errors: Errors): Map<number, Errors> {
  const rows = new Map<number, Errors>();
  for (const [path, message] of Object.entries(errors)) {
    const [, index, cell = ''] = /^(\d+)(?:\.(.*))?$/s.exec(path) ?? [];
    if (index) rows.set(Number(index), { ...rows.get(Number(index)), [cell]: message });
  }
  return rows;
}
