import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { contains, type Point } from '../../kernel/plane.js';
import { extentOf, type Scene } from '../../kernel/scene.js';
import { useSize } from '../use-size.js';
import { useCamera, type Camera } from './camera.js';
import { CanvasPicture } from './canvas-picture.js';
import { fit } from './picture.js';
import { SvgPicture } from './svg-picture.js';
import { themeFor } from './theme.js';

interface Props {
  readonly scene: Scene;
  readonly label: string;
  readonly selected?: string;
  /** Whether a user's code drew it. */
  readonly isOwn?: boolean;
  /** For a page that also moves it by keys. */
  readonly camera?: Camera;
  readonly onPick?: (target: string | undefined, point: Point, isShifted: boolean) => void;
}

const DRAG_PIXELS = 4;
/** Past this, a browser takes longer over the elements than a frame lasts. */
const ELEMENTS_AT_MOST = 600;

/** A world's picture. The wheel zooms, dragging pans and a double click shows it all again. */
export function SceneView({
  scene: { bounds, shapes },
  label,
  selected,
  isOwn,
  onPick,
  ...props
}: Props): JSX.Element {
  const [pane, size] = useSize<HTMLDivElement>();
  const drag = useRef<{ grip: Point; from: Point; hasMoved: boolean } | undefined>(undefined);
  const own = useCamera(bounds);
  const camera = props.camera ?? own;
  const { sight } = camera;
  const picture = { shapes, sight, selected, theme: themeFor(isOwn) };
  const isPainted = shapes.length > ELEMENTS_AT_MOST;
  const pointOf = ({ clientX, clientY }: MouseEvent): Point => {
    const box = (pane.current as HTMLElement).getBoundingClientRect();
    const { left, top, scale } = fit(sight, box);
    return { x: (clientX - box.left - left) / scale, y: (clientY - box.top - top) / scale };
  };
  const paintedAt = (point: Point): Scene['shapes'][number] | undefined =>
    shapes.findLast(
      (shape) => (shape.target ?? shape.title) !== undefined && contains(extentOf(shape), point),
    );

  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    camera.zoomAt(pointOf(event), Math.exp(-event.deltaY / 400));
  };
  const onPointerMove = (event: PointerEvent): void => {
    const held = drag.current;
    if (isPainted && pane.current) pane.current.title = paintedAt(pointOf(event))?.title ?? '';
    if (!held || !camera.isZoomed || event.buttons === 0) return;
    held.hasMoved ||= Math.hypot(event.clientX - held.from.x, event.clientY - held.from.y) > DRAG_PIXELS;
    const at = pointOf(event);
    if (held.hasMoved) camera.centreOn({ x: sight.x + held.grip.x - at.x, y: sight.y + held.grip.y - at.y });
  };
  const onClick = (event: MouseEvent): void => {
    const point = pointOf(event);
    const target = isPainted ? paintedAt(point)?.target : (event.target as SVGElement).dataset.target;
    if (!drag.current?.hasMoved) onPick?.(target, point, event.shiftKey);
  };

  return (
    <div class={`scene ${isOwn ? 'paper' : ''}`}>
      <div
        ref={pane}
        role="img"
        aria-label={label}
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
        onDblClick={() => camera.showAll()}
      >
        {isPainted ? <CanvasPicture {...picture} {...size} /> : <SvgPicture {...picture} />}
      </div>
    </div>
  );
}
