import type { JSX } from 'preact';

const KEY_PIXELS = 24;
const LEAST_PIXELS = 40;

interface Props {
  /** The class of the pane that it sizes. The style sheet reads the size from a variable of that name. */
  readonly pane: string;
  readonly label: string;
  readonly edge: 'left' | 'right' | 'top';
}

/** The edge of a pane, to drag or to move with the arrows. A double click puts it back. */
export function Divider({ pane, label, edge }: Props): JSX.Element {
  const { style } = document.documentElement;
  const isUpright = edge !== 'top';
  const moveTo = (place: (edgeNow: number) => number): void => {
    const box = (document.querySelector(`.${pane}`) as HTMLElement).getBoundingClientRect();
    const size =
      (isUpright ? box.width : box.height) + (edge === 'right' ? 1 : -1) * (place(box[edge]) - box[edge]);
    style.setProperty(`--${pane}`, `${Math.max(LEAST_PIXELS, size)}px`);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const way = (isUpright ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown']).indexOf(event.key);
    if (way < 0) return;
    event.preventDefault();
    moveTo((now) => now + (way ? KEY_PIXELS : -KEY_PIXELS));
  };
  return (
    <div
      class={`divider of-${pane}`}
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={isUpright ? 'vertical' : 'horizontal'}
      onPointerDown={(event) => (
        event.preventDefault(),
        event.currentTarget.setPointerCapture(event.pointerId)
      )}
      onPointerMove={(event) =>
        event.currentTarget.hasPointerCapture(event.pointerId) &&
        moveTo(() => (isUpright ? event.clientX : event.clientY))
      }
      onDblClick={() => style.removeProperty(`--${pane}`)}
      onKeyDown={onKeyDown}
    />
  );
}
