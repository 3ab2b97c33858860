/** The part of WebAssembly's interface that is used here. Node's types do not declare it. */
declare const WebAssembly: {
  readonly Instance: new (module: object, imports: object) => { readonly exports: Exports };
};

interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  _start(): void;
  pl_global(): number;
  pl_query(prolog: number, goal: number, query: number, yieldMilliseconds: number): number;
  pl_redo(query: number): number;
  pl_done(query: number): void;
  canonical_abi_realloc(old: number, oldSize: number, alignment: number, size: number): number;
  canonical_abi_free(pointer: number, size: number, alignment: number): void;
}

const MAX_MEMORY_BYTES = 256 * 2 ** 20;
const STEPS_PER_TEXT = 20;
const CHARACTERS_PER_STEP = 2;
const WASM_PAGE_BYTES = 65_536;
const PATCH_WORDS = 1024;
const NO_SUCH_FILE = 8;
const WALL_CLOCK = 0;
/** Trealla looks at the exact wall clock by itself, once in 5,000 calls of built-ins. That bounds the loops of its library too. */
const STEPS_PER_OWN_LOOK = 2500;
const ARGUMENTS = ['tpl', '--ns', '-q', '-g', 'halt'];
const CLAUSES_END = '$end';
const LOADER = `take_clauses :- catch((
  repeat, read_term(user_input, T, []),
  ( T == '${CLAUSES_END}' -> !
  ; ( T = :-(dynamic(N/A)) -> functor(H, N, A), assertz(H), retract(H)
    ; T = :-(D) -> ( call(D) -> true ; throw(D) )
    ; assertz(T) ), fail )
), E, (writeq(E), nl)), fail`.replaceAll('\n', ' ');

/** The engine passed a limit in the middle of a query, and is of no more use. */
export class Runaway extends Error {}

class Halt extends Error {}

/** An engine's memory, as the places in which it differs from a new one's. */
export interface Image {
  readonly bytes: number;
  readonly patches: readonly (readonly [word: number, words: Int32Array])[];
}

let compiled: object | undefined;
let loading: Promise<void> | undefined;

/** The library hands out its compiled module only to the system interface of an engine that it starts. */
async function compile(): Promise<void> {
  const { load, Prolog } = await import('trealla');
  await load();
  const getImports = (module: object): never => {
    compiled = module;
    throw new Halt();
  };
  await Object.assign(new Prolog(), { wasi: { getImports } })
    .init()
    .catch((error: unknown) => {
      if (!(error instanceof Halt)) throw error;
    });
}

/** Undefined once engines can be made. */
export const loadTrealla = (): Promise<void> | undefined => (compiled ? undefined : (loading ??= compile()));

const encoder = new TextEncoder();

/**
 * Trealla Prolog on a system of our own, which has standard input and output and nothing else: no file, clock or
 * JavaScript. The library's own system also keeps every engine alive for good.
 */
export class Trealla {
  /** Gives more input where Prolog has read all, in return for what it has written. */
  onRead: ((output: string) => string) | undefined;
  /** For one solution. A step is a look at the processor's clock, which a program can be made to take as often as we like. */
  maxSteps = Infinity;
  private readonly wasm: Exports;
  private readonly decoder = new TextDecoder();
  private input = new Uint8Array();
  private output = '';
  private steps = 0;

  constructor(image?: Image) {
    if (!compiled) throw new Error('Trealla is not loaded');
    const calls: Readonly<Record<string, unknown>> = this.systemCalls();
    const system = new Proxy({}, { get: (_, name: string) => calls[name] ?? (() => NO_SUCH_FILE) });
    const trealla = { 'host-call': () => 0, 'host-resume': () => 0 };
    this.wasm = new WebAssembly.Instance(compiled, { wasi_snapshot_preview1: system, trealla }).exports;
    const { memory } = this.wasm;
    if (image) {
      memory.grow((image.bytes - memory.buffer.byteLength) / WASM_PAGE_BYTES);
      const words = new Int32Array(memory.buffer);
      for (const [word, patch] of image.patches) words.set(patch, word);
    }
  }

  /** A new engine with these clauses and directives. */
  static with(program: string): Trealla {
    const engine = new Trealla();
    engine.wasm._start();
    engine.run(`assertz((${LOADER})), fail.`);
    engine.add(program);
    return engine;
  }

  add(program: string): void {
    const trouble = this.run('take_clauses.', `${program}\n'${CLAUSES_END}'.\n`);
    if (trouble.trim() !== '') throw new Error(`Prolog could not load a clause: ${trouble.trim()}`);
  }

  /** Runs a goal through all its solutions, and gives what it wrote. */
  run(goal: string, input = ''): string {
    const query = this.open(goal, input);
    while (query !== 0 && this.wasm.pl_redo(query));
    return this.takeOutput();
  }

  /** Runs a goal to its first solution. Gives a handle for the next, which costs far less than a new query. */
  open(goal: string, input: string): number {
    const { wasm } = this;
    const text = encoder.encode(`${goal}\0`);
    const handle = wasm.canonical_abi_realloc(0, 0, 4, 4 + text.length);
    this.view.setUint32(handle, 0, true);
    new Uint8Array(wasm.memory.buffer).set(text, handle + 4);
    this.begin(input);
    // With a time to yield at, Trealla also looks at the clock by itself, now and then.
    const isOpen = wasm.pl_query(wasm.pl_global(), handle + 4, handle, 1);
    const query = this.view.getUint32(handle, true);
    wasm.canonical_abi_free(handle, 4 + text.length, 4);
    return isOpen ? query : 0;
  }

  /** Gives what was written on the way to the next solution. */
  redo(query: number, input: string): string {
    this.begin(input);
    if (!this.wasm.pl_redo(query)) throw new Runaway('stopped Prolog');
    return this.takeOutput();
  }

  close(query: number): void {
    this.wasm.pl_done(query);
  }

  image(): Image {
    const { buffer } = this.wasm.memory;
    const blank = new Trealla({ bytes: buffer.byteLength, patches: [] });
    const [ours, theirs] = [new Int32Array(buffer), new Int32Array(blank.wasm.memory.buffer)];
    const patches: [number, Int32Array][] = [];
    for (let word = 0; word < ours.length; word++) {
      if (ours[word] === theirs[word]) continue;
      patches.push([word, ours.slice(word, word + PATCH_WORDS)]);
      word += PATCH_WORDS - 1;
    }
    return { bytes: buffer.byteLength, patches };
  }

  private get view(): DataView {
    return new DataView(this.wasm.memory.buffer);
  }

  private begin(input: string): void {
    [this.input, this.output, this.steps] = [encoder.encode(input), '', 0];
  }

  private takeOutput(): string {
    const { output } = this;
    this.output = '';
    return output;
  }

  /** Counts work against the limit, for Prolog and for whoever works on its behalf. */
  spend(steps: number): void {
    if ((this.steps += steps) > this.maxSteps)
      throw new Runaway(`passed the limit of ${this.maxSteps.toLocaleString('en')} steps`);
    if (this.maxSteps < Infinity && this.wasm.memory.buffer.byteLength > MAX_MEMORY_BYTES)
      throw new Runaway(`passed the limit of ${MAX_MEMORY_BYTES / 2 ** 20} MB of memory`);
  }

  /** Writing and reading take their time too. */
  spendOnText(characters: number): void {
    this.spend(STEPS_PER_TEXT + Math.floor(characters / CHARACTERS_PER_STEP));
  }

  /** The buffers of a read or a write. */
  private buffersAt(list: number, count: number): Uint8Array[] {
    const { view } = this;
    const buffers: Uint8Array[] = [];
    for (let at = list; at < list + 8 * count; at += 8)
      buffers.push(new Uint8Array(view.buffer, view.getUint32(at, true), view.getUint32(at + 4, true)));
    return buffers;
  }

  private systemCalls(): Record<string, (...args: never[]) => number> {
    const answer = (...words: (readonly [at: number, value: number])[]): number => {
      const { view } = this;
      for (const [at, value] of words) view.setUint32(at, value, true);
      return 0;
    };
    const argumentText = encoder.encode(ARGUMENTS.map((word) => `${word}\0`).join(''));
    return {
      args_sizes_get: (count: number, size: number) =>
        answer([count, ARGUMENTS.length], [size, argumentText.length]),
      args_get: (list: number, text: number) => {
        new Uint8Array(this.wasm.memory.buffer).set(argumentText, text);
        const starts = ARGUMENTS.map((_, index) => text + index + ARGUMENTS.slice(0, index).join('').length);
        return answer(...starts.map((start, index) => [list + 4 * index, start] as const));
      },
      environ_sizes_get: (count: number, size: number) => answer([count, 0], [size, 0]),
      clock_time_get: (clock: number, precision: bigint, time: number) => {
        this.spend(clock === WALL_CLOCK && precision === 1n ? STEPS_PER_OWN_LOOK : 1);
        return answer([time, 0], [time + 4, 0]);
      },
      fd_read: (_file: number, list: number, count: number, done: number) => {
        if (this.input.length === 0 && this.onRead)
          this.input = encoder.encode(this.onRead(this.takeOutput()));
        let total = 0;
        for (const buffer of this.buffersAt(list, count)) {
          const part = this.input.subarray(total, total + buffer.length);
          buffer.set(part);
          total += part.length;
        }
        this.input = this.input.subarray(total);
        return answer([done, total]);
      },
      fd_write: (file: number, list: number, count: number, done: number) => {
        let total = 0;
        for (const buffer of this.buffersAt(list, count)) {
          if (file === 1 && buffer.length > 0) this.output += this.decoder.decode(buffer, { stream: true });
          total += buffer.length;
        }
        this.spendOnText(total);
        return answer([done, total]);
      },
      proc_exit: () => {
        throw new Runaway('stopped Prolog');
      },
    };
  }
}
