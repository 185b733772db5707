import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { MAX_DRAFT_LENGTH, type Presence, presenceTopic } from '../../presence/shared';
import type { Row } from '../../resources/model/description';
import { callResource, resourceUrl } from '../call-resource';
import { useLive } from '../live';

const HEARTBEAT_MS = 5000;
const TYPING_MS = 300;
const NOBODY: Presence = { visitors: [], draft: {} };

/** Who has a record open, and a way to show them one's unsaved changes. */
export interface LivePresence extends Presence {
  /** Someone else holds the lock, so the page should be read-only and show their `draft`. */
  isWatching: boolean;
  /** Shows unsaved changes to those who watch. */
  share: (changes: Row) => void;
}

interface Attendance {
  beat(): void;
  share(changes: Row): void;
  end(): void;
}

type Show = (presence: Presence) => void;

// Only effects fill it, so it stays empty on the server.
const places = new Map<string, { attendance: Attendance; parts: Set<Show> }>();

/** Joins the queue of a record while the page is open. With no `id`, it joins nothing. */
export function usePresence(resourceName: string, id: string | undefined): LivePresence {
  const [presence, setPresence] = useState(NOBODY);
  const attendance = useRef<Attendance>(undefined);
  const show = useEffectEvent(setPresence);

  useEffect(() => {
    if (id === undefined) return;
    const current = join(resourceName, id, show);
    attendance.current = current;
    return current.end;
  }, [resourceName, id]);
  useLive(id === undefined ? [] : [presenceTopic(resourceName)], () => attendance.current?.beat());

  return {
    ...presence,
    isWatching: presence.visitors.some(({ holdsLock, isYou }) => holdsLock && !isYou),
    share: (changes) => attendance.current?.share(changes),
  };
}

/** The parts of one page share its place in the queue. With one each, they would lock each other out. */
function join(resource: string, id: string, show: Show): Attendance {
  const key = `${resource} ${id}`;
  const parts = places.get(key)?.parts ?? new Set();
  const attendance =
    places.get(key)?.attendance ??
    attend(resource, id, (presence) => {
      for (const tell of parts) tell(presence);
    });
  places.set(key, { attendance, parts: parts.add(show) });
  attendance.beat();
  return {
    ...attendance,
    end(): void {
      parts.delete(show);
      if (parts.size > 0) return;
      places.delete(key);
      attendance.end();
    },
  };
}

function attend(resource: string, id: string, show: Show): Attendance {
  // `crypto.randomUUID` is missing on a page served over plain HTTP.
  const pageId = crypto.getRandomValues(new Uint32Array(3)).join('-');
  let draft: Row = {};
  let typing: ReturnType<typeof setTimeout> | undefined;
  let isOpen = true;
  // Calls take turns, so that a heartbeat cannot land after the leaving.
  let latest: Promise<unknown> = Promise.resolve();
  let isBeatDue = false;

  function beat(): void {
    if (isBeatDue) return;
    isBeatDue = true;
    // After a failure the next heartbeat tries again, and the server still guards the lock.
    latest = latest.then(report).catch(() => {});
  }

  async function report(): Promise<void> {
    isBeatDue = false;
    if (!isOpen) return;
    const presence = await callResource(resource, 'attend', { id, pageId, draft });
    if (isOpen) show(presence);
  }

  function leave(): void {
    const body = new Blob([JSON.stringify({ pageId })], { type: 'application/json' });
    navigator.sendBeacon(resourceUrl(resource, 'leave', { id, pageId }), body);
  }

  const heartbeat = setInterval(beat, HEARTBEAT_MS);
  addEventListener('pagehide', leave);

  return {
    beat,
    share(changes): void {
      draft = JSON.stringify(changes).length > MAX_DRAFT_LENGTH ? {} : changes;
      if (typing) return;
      typing = setTimeout(() => {
        typing = undefined;
        beat();
      }, TYPING_MS);
    },
    end(): void {
      isOpen = false;
      clearInterval(heartbeat);
      removeEventListener('pagehide', leave);
      void latest.then(leave);
    },
  };
}
