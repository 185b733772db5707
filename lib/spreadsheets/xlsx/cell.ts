import type { Cell } from '../cells';
import { shiftPoint } from '../values/numbers';
import { serialToClock, serialToText } from './serials';
import type { SharedStrings } from './shared-strings';
import type { CellStyle } from './styles';
import { unescapeText } from './text';

/** A `<c>` element. */
export interface StoredCell {
  type: string;
  style: CellStyle;
  value: string;
  hasFormula: boolean;
}

// All that a spreadsheet shows. Digits past these are noise: 3.2 is stored as 3.2000000000000002.
export const SIGNIFICANT_DIGITS = 15;

// Excel cuts a longer text to this, when it opens a workbook and offers to repair it.
const LONGEST_TEXT = 32_767;
const CUT = 'Excel cut this text at 32,767 characters. Leave its column out, or use CSV.';

export function toCell(stored: StoredCell, strings: SharedStrings, from1904: boolean): Cell {
  const { type, style, value } = stored;
  if (value === '') {
    if (!stored.hasFormula || type === 'str') return '';
    return { text: '', fault: 'The formula has no saved result. Open the workbook and save it.' };
  }
  switch (type) {
    case 'n':
      return numberCell(value.trim(), style, from1904);
    case 'b':
      return value === '1' || value === 'true' ? 'true' : 'false';
    case 'e':
      return { text: value, fault: `The cell holds the spreadsheet error ${value}.` };
    default: {
      const text = unescapeText(type === 's' ? strings.get(Number(value)) : value);
      if (text.length === LONGEST_TEXT) return { text, fault: CUT };
      return style.verbatim ? text : text.trim();
    }
  }
}

function numberCell(stored: string, { shows, digits }: CellStyle, from1904: boolean): Cell {
  const value = Number(stored);
  if (!Number.isFinite(value)) return stored;
  if (shows === 'duration' || (shows === 'time' && value < 1)) return serialToClock(value);
  if (shows === 'date' || shows === 'time') return serialToText(value, from1904) ?? stored;

  const number = withoutNoise(stored, value);
  if (shows === 'percent') return `${shiftPoint(number, 2)}%`;
  const text = digits > 1 && /^\d+$/.test(number) ? number.padStart(digits, '0') : number;
  return { number, text, from1904 };
}

function withoutNoise(stored: string, value: number): string {
  if (/^-?\d+$/.test(stored)) return stored;
  if (stored.length <= SIGNIFICANT_DIGITS && /^-?\d+\.\d+$/.test(stored)) return stored;
  const rounded = Number(value.toPrecision(SIGNIFICANT_DIGITS)).toExponential();
  const [mantissa = '', exponent] = rounded.split('e');
  return shiftPoint(mantissa, Number(exponent));
}
