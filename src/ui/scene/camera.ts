import { useState } from 'preact/hooks';
import { contains, type Box, type Point } from '../../kernel/plane.js';

const MOST_ZOOM = 40;

/** The part of a scene that is in sight. */
export interface Camera {
  readonly sight: Box;
  readonly isZoomed: boolean;
  /** The point stays where it is in the pane. */
  zoomAt(point: Point, factor: number): void;
  centreOn(point: Point): void;
  /** Moves only if the point is out of sight. */
  reveal(point: Point): void;
  showAll(): void;
}

export function useCamera(bounds: Box): Camera {
  const [view, setView] = useState<Point & { zoom: number }>();
  const { x, y, zoom } = view ?? { ...bounds, zoom: 1 };
  const sight = { x, y, width: bounds.width / zoom, height: bounds.height / zoom };
  const centreOn = (point: Point): void => setView(view && { zoom, x: point.x, y: point.y });
  return {
    sight,
    isZoomed: view !== undefined,
    zoomAt(at, factor) {
      const next = Math.min(MOST_ZOOM, zoom * factor);
      const kept = zoom / next;
      setView(
        next <= 1 ? undefined : { zoom: next, x: at.x + (x - at.x) * kept, y: at.y + (y - at.y) * kept },
      );
    },
    centreOn,
    reveal: (point) => (contains(sight, point) ? undefined : centreOn(point)),
    showAll: () => setView(undefined),
  };
}
