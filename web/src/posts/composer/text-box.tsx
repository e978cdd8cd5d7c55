import {
  useId,
  useRef,
  useState,
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { flushSync } from 'react-dom';
import { counted } from '../../ui/counted';
import { Failure } from '../../ui/states';
import { Counter } from './counter';
import { lastWordOf, useSuggestions } from './suggestions';

interface Props extends ComponentProps<'textarea'> {
  label: string;
  value: string;
  onText: (text: string) => void;
}

/**
 * Counts characters, and suggests tags and people. ARIA allows no `combobox` role on a textarea, so
 * it stays a textbox that controls a listbox, and a status says when that opens.
 */
export function TextBox({ label, value, onText, ...textarea }: Props): ReactNode {
  const id = useId();
  const box = useRef<HTMLTextAreaElement>(null);
  // 0 while the focus is elsewhere, which closes the list.
  const [caret, setCaret] = useState(0);
  const [active, setActive] = useState(0);
  const [isDismissed, setDismissed] = useState(false);
  const typed = isDismissed ? '' : lastWordOf(value.slice(0, caret));
  const { words, error } = useSuggestions(typed);
  const at = Math.min(active, words.length - 1);
  const activeWord = words[at];

  function pick(word: string): void {
    const start = `${value.slice(0, caret - typed.length)}${word} `;
    flushSync(() => {
      onText(start + value.slice(caret).replace(/^ /, ''));
      setCaret(start.length);
    });
    box.current?.setSelectionRange(start.length, start.length);
  }

  function onKeyDown(event: KeyboardEvent): void {
    // An input method uses the same keys for its own list.
    if (activeWord === undefined || event.nativeEvent.isComposing) return;
    if (event.key === 'ArrowDown') setActive((at + 1) % words.length);
    else if (event.key === 'ArrowUp') setActive((at + words.length - 1) % words.length);
    else if (event.key === 'Enter') pick(activeWord);
    else if (event.key === 'Escape') setDismissed(true);
    else return;
    event.preventDefault();
  }

  return (
    <div className="text-box">
      <textarea
        ref={box}
        dir="auto"
        rows={2}
        aria-label={label}
        aria-describedby={`${id}-count`}
        aria-autocomplete="list"
        aria-haspopup="listbox"
        aria-controls={activeWord && `${id}-list`}
        aria-activedescendant={activeWord && `${id}-${at}`}
        value={value}
        onKeyDown={onKeyDown}
        onChange={({ target }) => {
          onText(target.value);
          setCaret(target.selectionStart);
          setActive(0);
          setDismissed(false);
        }}
        onSelect={({ currentTarget }) => {
          setCaret(currentTarget.selectionStart);
        }}
        onBlur={() => {
          setCaret(0);
        }}
        {...textarea}
      />
      {activeWord && (
        <ul id={`${id}-list`} className="popup" role="listbox" aria-label="Suggestions">
          {words.map((word, index) => (
            <li
              key={word}
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === at}
              onMouseDown={(event) => {
                // The focus stays in the text.
                event.preventDefault();
                pick(word);
              }}
            >
              <bdi>{word}</bdi>
            </li>
          ))}
        </ul>
      )}
      <Counter id={`${id}-count`} text={value} />
      <span className="visually-hidden" aria-live="polite">
        {activeWord && counted(words.length, 'suggestion')}
      </span>
      <Failure error={error} />
    </div>
  );
}
