import { useEffect, useRef } from 'react';

/** As much of the Navigation API as is used here. Unlike `hashchange`, its event comes first and can be cancelled. */
interface NavigateEvent extends Event {
  readonly destination: { readonly url: string; readonly sameDocument: boolean };
}

/** The parameters of the address that decide which form is shown. */
const SUBJECTS = ['pid', 'show'];

function subjectOf(url: string): string {
  const [view, search] = new URL(url).hash.split('?');
  const query = new URLSearchParams(search);
  return JSON.stringify([view, ...SUBJECTS.map((name) => query.get(name))]);
}

/** While there is a question, it is asked before the form is left. The result lets the form leave by itself. */
export function useLeaveGuard(question: string | undefined): () => void {
  const release = useRef(() => {});
  useEffect(() => {
    if (!question) return;
    const controller = new AbortController();
    const ask = (event: Event): void => {
      const { url, sameDocument } = (event as NavigateEvent).destination;
      const leaves = sameDocument && subjectOf(url) !== subjectOf(location.href);
      if (leaves && event.cancelable && !event.defaultPrevented && !confirm(question)) event.preventDefault();
    };
    const { signal } = controller;
    (window as { navigation?: EventTarget }).navigation?.addEventListener('navigate', ask, { signal });
    addEventListener('beforeunload', (event) => event.preventDefault(), { signal });
    release.current = () => controller.abort();
    return release.current;
  }, [question]);
  return () => release.current();
}
