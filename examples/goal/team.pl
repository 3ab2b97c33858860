:- dynamic me/1, door/2, wanted/2, due/1, state/1, in/1, occupied/1, atBlock/1, holding/1,
  covered/1, block/3, claim/3, brought/1.

% The first place in the sequence that nobody has claimed.
unclaimed(Place, Color) :- once((wanted(First, Wanted), not(claim(_, First, _)))), Place = First, Color = Wanted.

mine(Place, Block) :- me(Me), claim(Me, Place, Block).

% Of two claims on one place or one block, that of the earlier name stands.
beaten(claim(Agent, Place, Block)) :-
  claim(Agent, Place, Block), (claim(Rival, Place, _) ; claim(Rival, _, Block)), Rival @< Agent.
