import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { formatPoint, type Point } from '../../kernel/plane.js';
import { isRoom } from '../../worlds/bw4t/space/zone.js';
import { useCamera } from '../scene/camera.js';
import { Chips } from '../scene/chips.js';
import { SceneView } from '../scene/scene-view.js';
import { useKeys } from './keys.js';
import { nextPlace, nextPoint, type Marker } from './marker.js';
import { actionFor, goToPoint } from './moves.js';
import { sceneOf } from './seat-scene.js';
import type { SeatView } from './seat-view.js';

const ZOOM_STEP = 1.5;

/** The map, for the mouse and the keys. */
export function Stage({ connection, sight, zones }: SeatView): JSX.Element {
  const [marker, setMarker] = useState<Marker>();
  const pane = useRef<HTMLElement>(null);
  const scene = sceneOf(zones, sight, marker);
  const camera = useCamera(scene.bounds);
  const zoneOf = (place: string | undefined) => zones.find(({ name }) => name === place);
  const focus = (): void => pane.current?.focus({ preventScroll: true });

  const arrow = (direction: Point) => (event: KeyboardEvent) => {
    const { x, y } = zoneOf(sight.at) ?? sight.self;
    const next = event.shiftKey
      ? nextPoint(scene.bounds, marker ?? sight.self, direction)
      : nextPlace(zones, marker ?? { x, y, place: sight.at }, direction);
    setMarker(next);
    camera.reveal(next);
    focus();
  };
  const zoom = (factor: number) => () => camera.zoomAt(marker ?? sight.self, factor);
  const go = (): unknown =>
    marker
      ? connection.act(marker.place === undefined ? goToPoint(marker) : ['goTo', marker.place])
      : connection.decline('first choose a place with the arrows');
  useKeys(
    new Map<string, (event: KeyboardEvent) => unknown>([
      ['arrowleft', arrow({ x: -1, y: 0 })],
      ['arrowright', arrow({ x: 1, y: 0 })],
      ['arrowup', arrow({ x: 0, y: -1 })],
      ['arrowdown', arrow({ x: 0, y: 1 })],
      ['enter', go],
      ['escape', focus],
      ['+', zoom(ZOOM_STEP)],
      ['=', zoom(ZOOM_STEP)],
      ['-', zoom(1 / ZOOM_STEP)],
    ]),
  );
  // A button that has done its work may be disabled or gone, and the focus must not go with it.
  useLayoutEffect(() => {
    const { activeElement, body } = document;
    if (activeElement === body || activeElement?.matches(':disabled')) focus();
  });

  const pick = (target: string | undefined, point: Point, isExact: boolean): void => {
    const action = actionFor(sight, isExact ? undefined : target, point);
    setMarker(undefined);
    if (action) void connection.act(action);
  };
  const marked = zoneOf(marker?.place);
  return (
    <section class="card stage" ref={pane} id="map" tabIndex={0} role="application" aria-label="Map">
      <header>
        <span aria-label="Whereabouts">
          {sight.state} in {sight.at}
          {sight.self.battery !== undefined && `, battery ${Math.floor(sight.self.battery)}%`}
        </span>
        <span class="quiet aim" aria-live="polite">
          {sight.state === 'collided' && 'The way was blocked. Your robot will not try again by itself. '}
          {marker && `Enter: go to ${marker.place ?? formatPoint(marker)}`}
        </span>
        <Chips chips={scene.chips} />
      </header>
      <SceneView
        scene={scene}
        label="What your robot knows"
        camera={camera}
        selected={marked && `${isRoom(marked) ? 'door' : 'place'}:${marked.name}`}
        onPick={pick}
      />
    </section>
  );
}
