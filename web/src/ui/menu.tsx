import { Ellipsis } from 'lucide-react';
import {
  createContext,
  useEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from 'react';

export const CloseMenu = createContext<(() => void) | undefined>(undefined);

/** Further buttons and links, behind one. They stay mounted, so that one can own a dialog. */
export function Menu({ label, children }: { label: string; children: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const menu = useRef<HTMLDivElement>(null);
  const opener = useRef<HTMLButtonElement>(null);

  useEffect(() => {
    if (!isOpen) return;
    menu.current?.lastElementChild?.scrollIntoView({ block: 'nearest' });
    const listening = new AbortController();
    function closeIfOutside({ target }: Event): void {
      if (!menu.current?.contains(target as Node)) setOpen(false);
    }
    for (const type of ['pointerdown', 'focusin']) {
      document.addEventListener(type, closeIfOutside, { signal: listening.signal });
    }
    return () => {
      listening.abort();
    };
  }, [isOpen]);

  function close(): void {
    if (menu.current?.contains(document.activeElement)) opener.current?.focus();
    setOpen(false);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!isOpen) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      const controls = [...event.currentTarget.querySelectorAll<HTMLElement>('button, a')];
      controls
        .at((controls.indexOf(event.target as HTMLElement) + step) % controls.length)
        ?.focus();
    } else if (event.key === 'Escape') close();
    else return;
    event.preventDefault();
  }

  return (
    <div className="menu" ref={menu} onKeyDown={onKeyDown}>
      <button
        ref={opener}
        type="button"
        className="quiet icon"
        aria-label={label}
        aria-expanded={isOpen}
        onClick={() => {
          setOpen(!isOpen);
        }}
      >
        <Ellipsis />
      </button>
      <div className="popup" hidden={!isOpen} onClick={close}>
        <CloseMenu value={close}>{children}</CloseMenu>
      </div>
    </div>
  );
}
