import { initialTransition, transition, type SnapshotFrom } from 'xstate';
import { intentionMachine, type IntentionFact, type IntentionMessage } from '../../machines/intention.js';

type Snapshot = SnapshotFrom<typeof intentionMachine>;

export interface Step {
  readonly stage: Stage;
  readonly facts: readonly IntentionFact[];
}

/** All that the statechart's guards read of a message. */
function variantOf(message: IntentionMessage): boolean {
  switch (message.type) {
    case 'select':
      return message.again;
    case 'outranked':
    case 'recovered':
      return message.rule === 'abort';
    case 'stepFailed':
      return message.isRecoverable;
    default:
      return false;
  }
}

const stages = new Map<Snapshot['value'], Stage>();

/**
 * A state of the intention's statechart. The chart has no context, so XState is asked once for each transition:
 * an actor for every intention would take a seventh of a run's time.
 */
export class Stage {
  static readonly first = Stage.of(initialTransition(intentionMachine)[0]);

  readonly name: Snapshot['value'];
  readonly isFinal: boolean;
  private readonly steps = new Map<IntentionMessage['type'], Step[]>();

  private constructor(private readonly snapshot: Snapshot) {
    this.name = snapshot.value;
    this.isFinal = snapshot.status !== 'active';
  }

  private static of(snapshot: Snapshot): Stage {
    const stage = stages.get(snapshot.value) ?? new Stage(snapshot);
    stages.set(stage.name, stage);
    return stage;
  }

  on(message: IntentionMessage): Step {
    let known = this.steps.get(message.type);
    if (!known) this.steps.set(message.type, (known = []));
    return (known[Number(variantOf(message))] ??= this.ask(message));
  }

  private ask(message: IntentionMessage): Step {
    if (this.isFinal) return { stage: this, facts: [] };
    const [snapshot, actions] = transition(intentionMachine, this.snapshot, message);
    const facts = actions.flatMap((action) => (action.type === 'note' ? action.params : []));
    return { stage: Stage.of(snapshot), facts };
  }
}
