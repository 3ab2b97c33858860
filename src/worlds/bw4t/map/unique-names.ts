/** Hands out names, numbering any that is taken: Bot, Bot2, Bot3; Bot1, Bot1_2. */
export class UniqueNames {
  private readonly taken: Set<string>;
  private readonly lastNumber = new Map<string, number>();

  /** `coming` are names that will be asked for, which a numbered name must not take away. */
  constructor(
    private readonly coming: ReadonlySet<string>,
    reserved: readonly string[] = [],
  ) {
    this.taken = new Set(reserved);
  }

  claim(wanted: string): string {
    let name = wanted;
    let number = this.lastNumber.get(wanted) ?? 1;
    while (this.taken.has(name) || (name !== wanted && this.coming.has(name))) {
      name = `${wanted}${/\d$/.test(wanted) ? '_' : ''}${++number}`;
    }
    this.lastNumber.set(wanted, number);
    this.taken.add(name);
    return name;
  }
}
