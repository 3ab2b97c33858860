/** Where a server listens. Apart from `site.ts`, so that users' programs need no types of Node. */
export interface Address {
  /** By default, this machine only. */
  readonly host?: string;
  /** By default, any free one. */
  readonly port?: number;
}
