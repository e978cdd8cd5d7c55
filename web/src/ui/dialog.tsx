import { X } from 'lucide-react';
import {
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type ComponentProps,
  type ReactNode,
  type SyntheticEvent,
} from 'react';
import { createPortal } from 'react-dom';
import { CloseMenu } from './menu';

interface DialogProps {
  title: string;
  onClose: () => void;
  children: ReactNode;
}

/** React passes a portal's events up to what rendered it, which may be a menu or a form. */
function keepInside(event: SyntheticEvent): void {
  event.stopPropagation();
}

/** Is open, and modal, for as long as it is mounted. */
function Dialog({ title, onClose, children }: DialogProps): ReactNode {
  const id = useId();
  const ref = useRef<HTMLDialogElement>(null);

  useLayoutEffect(() => {
    const dialog = ref.current;
    const opener = document.activeElement as HTMLElement | null;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('input, textarea, select')?.focus();
    return () => {
      dialog?.close();
      // React puts the focus back where it was before this render, so wait until it has.
      queueMicrotask(() => opener?.focus());
    };
  }, []);

  return createPortal(
    <dialog
      ref={ref}
      className="card stack"
      aria-labelledby={id}
      onClose={(event) => {
        keepInside(event);
        if (!event.currentTarget.open) onClose();
      }}
      onClick={keepInside}
      onKeyDown={keepInside}
      onSubmit={keepInside}
    >
      <div className="row">
        <h2 id={id} className="grow">
          {title}
        </h2>
        <button type="button" className="quiet icon" aria-label="Close" onClick={onClose}>
          <X />
        </button>
      </div>
      <CloseMenu value={undefined}>{children}</CloseMenu>
    </dialog>,
    document.querySelector('main') ?? document.body,
  );
}

interface ButtonProps extends Omit<ComponentProps<'button'>, 'children'> {
  label: ReactNode;
  title: string;
  children: (close: () => void) => ReactNode;
}

export function DialogButton({ label, title, children, ...button }: ButtonProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  function close(): void {
    setOpen(false);
  }
  return (
    <>
      <button
        type="button"
        aria-haspopup="dialog"
        onClick={() => {
          setOpen(true);
        }}
        {...button}
      >
        {label}
      </button>
      {isOpen && (
        <Dialog title={title} onClose={close}>
          {children(close)}
        </Dialog>
      )}
    </>
  );
}
