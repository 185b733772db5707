import { ApiError } from './api';
import { messageOf } from './toast';

/** A refusal's first cause with no field's name, to show where no field can. */
export function firstCauseOf(error: unknown): string {
  return (error instanceof ApiError && error.errors[0]?.message) || messageOf(error);
}

/** The same with all of its causes. */
export function causesOf(error: unknown): string {
  const causes = error instanceof ApiError ? error.errors.map(({ message }) => message) : [];
  return [...new Set(causes)].join(' ') || messageOf(error);
}
