// A policy of one's own, under which the latest intention always wins: bw4t run --policy examples/newest-first.ts
import type { Policy } from 'bw4t-kernel';

const newestFirst: Policy = ({ contenders }) => ({ top: contenders.slice(-1) });

export default newestFirst;
