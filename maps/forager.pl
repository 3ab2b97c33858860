% After the strategy of La Bua and Marfisi's report; docs/worlds/arena.md lists the differences.
% A robot runs `execute` again and again. `snail` interrupts it on entering the snail, and `recover` on a stall.

primitive_action(A) :- member(A, [sense(_), goto(_), explore, go_flag, pass_by, leave, send_message(_), wait,
                                  open_gripper, free_cells, turn_away, back_off]).
poss(_, _).

% Every fluent here is sensed just before it is used, so none needs an axiom.
proc(case(Fluent, Then, Else), sense(Fluent) : branch_on(Fluent) : if(Fluent, Then, Else)).

proc(execute, case(load, deliver, fetch)).

proc(fetch, case(something_visible, take, explore)).

% The corners of the team's own lobbies are no place to pick a flag up.
proc(take, case(flag_in_corner, pass_by : explore, go_flag)).

proc(deliver,
  case(red_flag, carry(in_red_lobby, to_field_from_red, red_door, red_attractor, red_bin),
  case(green_flag, carry(in_green_lobby, to_field_from_green, green_door, green_attractor, green_bin),
                   carry(in_blue_lobby, to_field_from_blue, blue_door, blue_attractor, blue_bin)))).

% From a wrong lobby, the way leads back over the field.
proc(carry(InLobby, Outside, Door, Attractor, Bin),
  case(InLobby, nil, leave : goto(Door)) :
  goto(Attractor) : meet : goto(Bin) : open_gripper : goto(Attractor) : goto(Door) : goto(Outside)).

% `wait` gives up by itself after a set time, and the robot then deposits alone.
proc(meet, send_message(am_at_attractor) : case(can_go, nil, wait)).

% Onward through the snail, away from the side that the robot came in by.
proc(snail,
  case(in_snail_north, comb(snail_5) : comb(snail_4) : comb(snail_3) : comb(snail_2) : comb(snail_1),
    case(in_snail_middle, nil, comb(snail_2) : comb(snail_3)) : comb(snail_4) : comb(snail_5) : comb(snail_6))).

proc(comb(Point), case(can_grab, go_flag, nil) : goto(Point)).

% A robot that the snail's outer wall holds up is led into the snail, and `snail` takes it through.
% The report has no cure for any other stall outside the search, so there the robot steps aside.
proc(recover,
  case(exploring, free_cells : turn_away,
  case(east_of_snail, goto(snail_1) : goto(snail_2),
  case(west_of_snail, goto(snail_6) : goto(snail_5), back_off)))).
