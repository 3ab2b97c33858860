import { Component, type ComponentChildren } from 'preact';
import { messageOf } from '../../input/problem.js';
import type { Moment } from '../../time-travel/inspect/moments.js';
import type { Place } from './place.js';

interface Props {
  readonly place: Place;
  readonly children: ComponentChildren;
}

/** A user's world may throw at a moment that nothing has asked about before. That spoils the one moment only. */
export class Guarded extends Component<Props, { problem?: string; moment?: Moment }> {
  override componentDidCatch(error: unknown): void {
    this.setState({ problem: messageOf(error), moment: this.props.place.moment.peek() });
  }

  render(): ComponentChildren {
    const { problem, moment } = this.state;
    if (moment === undefined || moment !== this.props.place.moment.value) return this.props.children;
    return (
      <p class="panel problem" role="alert">
        {problem}
      </p>
    );
  }
}
