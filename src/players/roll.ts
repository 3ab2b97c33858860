/** Some of a run's players, each listed once. Unlike a set, it is filled and emptied in every tick for next to nothing. */
export class Roll<Member extends { readonly order: number }> {
  private members: Member[] = [];
  private readonly isListed: boolean[];

  constructor(seats: number) {
    this.isListed = new Array<boolean>(seats).fill(false);
  }

  get isEmpty(): boolean {
    return this.members.length === 0;
  }

  add(member: Member): void {
    if (this.isListed[member.order]) return;
    this.isListed[member.order] = true;
    this.members.push(member);
  }

  delete(member: Member): void {
    if (!this.isListed[member.order]) return;
    this.isListed[member.order] = false;
    this.members.splice(this.members.lastIndexOf(member), 1);
  }

  /** Empties it, and gives those that it had in the order in which they were added. */
  take(): Member[] {
    const { members } = this;
    for (const { order } of members) this.isListed[order] = false;
    this.members = [];
    return members;
  }
}
