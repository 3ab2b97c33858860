import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** An element's size in pixels, kept up to date. */
export function useSize<Measured extends HTMLElement>(): [
  RefObject<Measured | null>,
  { width: number; height: number },
] {
  const ref = useRef<Measured>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() =>
      setSize({ width: ref.current?.clientWidth ?? 0, height: ref.current?.clientHeight ?? 0 }),
    );
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  return [ref, size];
}
