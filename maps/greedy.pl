% A simple opponent: it never waits for its mate, and hurries through the snail without a look for flags.

primitive_action(A) :- member(A, [sense(_), goto(_), wander, go_flag, leave, open_gripper, back_off]).
poss(_, _).

bin(red_flag, to_field_from_red, red_attractor, red_bin).
bin(green_flag, to_field_from_green, green_attractor, green_bin).
bin(blue_flag, to_field_from_blue, blue_attractor, blue_bin).

proc(execute, leave : wander : go_flag : try(red_flag) : try(green_flag) : try(blue_flag)).

proc(try(Flag), sense(Flag) : branch_on(Flag) : if(Flag, leave : goto(Outside) : goto(Inside) : goto(Bin) : open_gripper, nil)) :-
  bin(Flag, Outside, Inside, Bin).

proc(recover, back_off).

proc(snail, sense(in_snail_north) : branch_on(in_snail_north) :
  if(in_snail_north,
     goto(snail_5) : goto(snail_4) : goto(snail_3) : goto(snail_2) : goto(snail_1),
     goto(snail_2) : goto(snail_3) : goto(snail_4) : goto(snail_5) : goto(snail_6))).
