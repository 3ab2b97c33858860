import { h, type JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Point } from '../kernel/plane.js';
import { toSvg, type Chip, type Scene } from '../kernel/scene.js';

interface Props {
  readonly scene: Scene;
  readonly label: string;
  readonly selected?: string;
  readonly onPick?: (target: string | undefined, point: Point, isShifted: boolean) => void;
}

const CHIPS_SHOWN = 24;
const DRAG_PIXELS = 4;

export function Chips({ chips }: { chips: readonly Chip[] }): JSX.Element {
  const due = chips.findIndex(({ status }) => status !== 'done');
  const first = Math.max(0, Math.min((due < 0 ? chips.length : due) - 4, chips.length - CHIPS_SHOWN));
  const hidden = chips.length - first - CHIPS_SHOWN;
  return (
    <ol class="chips" aria-label="Progress">
      {first > 0 && <li class="more">{first} done</li>}
      {chips.slice(first, first + CHIPS_SHOWN).map(({ text, title, color, status }) => (
        <li class={status} title={title} style={{ background: color }}>
          {text}
        </li>
      ))}
      {hidden > 0 && <li class="more">+{hidden}</li>}
    </ol>
  );
}

/** A world's picture. The wheel zooms, dragging pans and a double click shows it all again. */
export function SceneView({ scene, label, selected, onPick }: Props): JSX.Element {
  const svg = useRef<SVGSVGElement>(null);
  const drag = useRef<{ grip: Point; from: Point; hasMoved: boolean } | undefined>(undefined);
  const [camera, setCamera] = useState<Point & { zoom: number }>();
  const { bounds } = scene;
  const { x, y, zoom } = camera ?? { ...bounds, zoom: 1 };
  const [width, height] = [bounds.width / zoom, bounds.height / zoom];
  const pointOf = (event: MouseEvent): Point =>
    new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.current?.getScreenCTM()?.inverse());

  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const [next, at] = [Math.min(40, zoom * Math.exp(-event.deltaY / 400)), pointOf(event)];
    setCamera(
      next <= 1
        ? undefined
        : { zoom: next, x: at.x + ((x - at.x) * zoom) / next, y: at.y + ((y - at.y) * zoom) / next },
    );
  };
  const onPointerMove = (event: PointerEvent): void => {
    const held = drag.current;
    if (!held || !camera || event.buttons === 0) return;
    held.hasMoved ||= Math.hypot(event.clientX - held.from.x, event.clientY - held.from.y) > DRAG_PIXELS;
    const at = pointOf(event);
    if (held.hasMoved) setCamera({ zoom, x: x + held.grip.x - at.x, y: y + held.grip.y - at.y });
  };
  const onClick = (event: MouseEvent): void => {
    if (!drag.current?.hasMoved)
      onPick?.((event.target as SVGElement).dataset.target, pointOf(event), event.shiftKey);
  };

  return (
    <svg
      ref={svg}
      class="scene"
      role="img"
      aria-label={label}
      viewBox={`${x - width / 2} ${y - height / 2} ${width} ${height}`}
      onWheel={onWheel}
      onPointerDown={(event) =>
        (drag.current = {
          grip: pointOf(event),
          from: { x: event.clientX, y: event.clientY },
          hasMoved: false,
        })
      }
      onPointerMove={onPointerMove}
      onClick={onClick}
      onDblClick={() => setCamera(undefined)}
    >
      {scene.shapes.map((shape) => {
        const { tag, attributes, text } = toSvg(shape);
        const isSelected = shape.target !== undefined && shape.target === selected;
        const props: Record<string, unknown> = {
          ...attributes,
          'data-target': shape.target,
          class: isSelected ? 'selected' : undefined,
        };
        return h(tag as string, props, text ?? (shape.title && <title>{shape.title}</title>));
      })}
    </svg>
  );
}
