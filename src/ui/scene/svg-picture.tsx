import { h, type JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { toSvg, type Shape } from '../../kernel/scene.js';
import { countStill, isSameSight, type Picture } from './picture.js';
import { paintIn } from './theme.js';

/** A scene as elements, which tools can read and a user can save. What stands still is a layer of its own. */
export function SvgPicture(picture: Picture): JSX.Element {
  const { shapes, sight, theme, selected } = picture;
  const floor = useRef<{
    picture: Picture;
    still: number;
    node: JSX.Element;
    nodes: Map<Shape, JSX.Element>;
  }>(undefined);
  const viewBox = `${sight.x - sight.width / 2} ${sight.y - sight.height / 2} ${sight.width} ${sight.height}`;
  const draw = (shape: Shape, key?: Shape): JSX.Element => {
    const { tag, attributes, text } = toSvg(shape, paintIn(theme, shape, selected));
    const props: Record<string, unknown> = { ...attributes, key, 'data-target': shape.target };
    // A browser scales small text well, and each transform would cost it in every frame.
    if (shape.is === 'text')
      Object.assign(props, {
        transform: undefined,
        x: shape.x,
        y: shape.y + 0.35 * shape.size,
        'font-size': shape.size,
      });
    return h(tag as string, props, text ?? (shape.title && <title>{shape.title}</title>));
  };
  const [still, last] = [countStill(shapes), floor.current];
  const stills = shapes.slice(0, still);
  const looksAlike = (shape: Shape): boolean =>
    last?.picture.theme === theme &&
    (last.picture.selected === selected ||
      shape.target === undefined ||
      ![selected, last.picture.selected].includes(shape.target));
  const isSame =
    last?.still === still &&
    isSameSight(last.picture.sight, sight) &&
    stills.every((shape, place) => shape === last.picture.shapes[place] && looksAlike(shape));
  // The page leaves alone a node that it has had before.
  const nodes = isSame
    ? last.nodes
    : new Map(
        stills.map((shape) => [shape, (looksAlike(shape) && last?.nodes.get(shape)) || draw(shape, shape)]),
      );
  const node = isSame ? last.node : <svg viewBox={viewBox}>{[...nodes.values()]}</svg>;
  floor.current = { picture, still, node, nodes };
  return (
    <>
      {node}
      <svg class="moving" viewBox={viewBox}>
        {shapes.slice(still).map((shape) => draw(shape))}
      </svg>
    </>
  );
}
