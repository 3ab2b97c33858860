% One round of a BW4T robot, in sGolog: bw4t golog examples/fetcher.pl --proc round

primitive_action(A) :- member(A, [sense(_), explore, go_to_block, pick_up, go_to(_), put_down]).

poss(pick_up, S) :- !, holds(at_block, S).
poss(put_down, S) :- !, holds(loaded, S).
poss(_, _).

holds(at_block, do(go_to_block, _)).
holds(loaded, do(A, S)) :- A = pick_up ; A \= put_down, holds(loaded, S).

proc(round,
  sense(knows_block) : branch_on(knows_block) :
  if(knows_block, go_to_block : pick_up : go_to('DropZone') : put_down, explore)).
