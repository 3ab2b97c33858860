:- dynamic zone/5, sequence/1, sequenceIndex/1, state/1, location/2, holdingblocks/1,
  in/1, color/2, atBlock/1, stock/2.

wanted(Color) :- sequence(Colors), sequenceIndex(Index), nth0(Index, Colors, Color).

% A room that had the wanted colour, or one that the robot has not been in.
promising(Room) :- wanted(Color), stock(Room, Colors), memberchk(Color, Colors).
promising(Room) :- zone(_, Room, _, _, [_]), Room \= 'DropZone', not(stock(Room, _)).

nearest(Room) :- aggregate_all(min(Distance, Each), (promising(Each), away(Each, Distance)), min(_, Room)).

away(Room, Distance) :- location(X, Y), zone(_, Room, RoomX, RoomY, _), Distance is abs(X - RoomX) + abs(Y - RoomY).
