/** A whole log, with what the page cannot work out from it. Each is gzipped and in base64. */
export interface PackedLog {
  readonly name: string;
  readonly gzip: string;
  /** For a world that the page cannot run. */
  readonly portrait?: string;
  readonly turns?: string;
  readonly findings?: string;
}

/** What a page is told when it loads. */
export type PageData =
  | { readonly mode: 'seat' }
  /** The logs come from the server. */
  | {
      readonly mode: 'debug';
      readonly follows: boolean;
      readonly hasPortraits: boolean;
      readonly hasTurns: boolean;
      readonly hasFindings: boolean;
    }
  /** What `explore` found, as JSON. */
  | { readonly mode: 'counterexample'; readonly json: string }
  | { readonly mode: 'export'; readonly logs: readonly PackedLog[] };

/** What the debugger posts to fork a log. */
export interface ForkRequest {
  readonly log: number;
  readonly at: number;
  readonly acts: readonly string[];
  readonly policy?: string;
  readonly team?: string;
  readonly skip?: readonly string[];
  readonly priorities?: string;
  readonly interrupt?: readonly string[];
}
