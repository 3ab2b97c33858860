/** How many steps of the program one path through a tree may take. A loop on a sensed fluent ends here. */
export const MAX_PATH_STEPS = 600;
/** How many program steps and uses of the database's rules one tree may take in all. */
export const MAX_WORK = 500_000;

/**
 * The sGolog interpreter. It walks a stack of what is left to do, so a branch hands the whole rest of the
 * program to each of its arms. It reports in lines: `do`, `if` and `end` for a tree, or one line of trouble.
 */
export const INTERPRETER = String.raw`
:- dynamic(primitive_action/1).
:- dynamic(poss/2).
:- dynamic(holds/2).
:- dynamic(proc/2).

% Loading. Every rule counts its uses, so that an endless recursion in a database ends too.
sg_load :-
  op(970, xfy, :), op(950, xfy, #), op(900, fy, not), op(810, xfy, or), op(800, xfy, and),
  stream_property(In, alias(user_input)), stream_property(In, line_count(First)),
  sg_say([first, First]), sg_load_from(In).

sg_load_from(In) :-
  catch(read_term(In, Term, [line_counts(Line, _)]), Error, true),
  ( nonvar(Error) -> stream_property(In, line_count(At)), sg_say([syntax, At, Error])
  ; Term == end_of_file -> true
  ; catch(sg_take(Term), Fault, true), ( var(Fault) -> sg_load_from(In) ; sg_say([clause, Line, Fault]) )
  ).

sg_take(Term) :- var(Term), !, throw(error(instantiation_error, clause)).
sg_take((:- Directive)) :- !, ( ( Directive = op(_, _, _) ; Directive = dynamic(_) ) -> ignore(sg_direct(Directive)) ; true ).
sg_take((?- _)) :- !.
sg_take((Head :- Body)) :- !, sg_counted(Body, Counted), assertz((Head :- sg_work, Counted)).
sg_take(Fact) :- assertz(Fact).

% So does each answer of a built-in that may have no end of them, as in "repeat, fail".
sg_counted(Goal, Counted) :-
  ( \+ callable(Goal) -> Counted = Goal
  ; Goal =.. [F | Args], length(Args, N),
    ( memberchk(F/N, [repeat/0, between/3, length/2, member/2, append/3, select/3, nth0/3, nth1/3])
    -> Counted = (Goal, sg_work)
    ; memberchk(F/N, [(',')/2, (;)/2, (->)/2, (\+)/1, call/1, once/1, forall/2])
    -> maplist(sg_counted, Args, Inner), Counted =.. [F | Inner]
    ; memberchk(F/N, [findall/3, bagof/3, setof/3])
    -> Args = [X, G, L], sg_counted(G, Inner), Counted =.. [F, X, Inner, L]
    ; Counted = Goal ) ).

sg_direct(op(P, T, N)) :- op(P, T, N).
sg_direct(dynamic((A, B))) :- !, sg_direct(dynamic(A)), sg_direct(dynamic(B)).
sg_direct(dynamic([A | B])) :- !, sg_direct(dynamic(A)), sg_direct(dynamic(B)).
sg_direct(dynamic(Name/Arity)) :- functor(Head, Name, Arity), asserta((Head :- fail)).

sg_work :- bb_get(sg_work, Done), ( Done >= ${MAX_WORK} -> throw(sg(work)) ; Next is Done + 1, bb_put(sg_work, Next) ).

sg_say(Words) :- nl, write('sg:'), sg_words(Words), nl.
sg_words([]).
sg_words([Word | Words]) :- write(' '), writeq(Word), sg_words(Words).

sg_plan(Text) :-
  bb_put(sg_work, 0), bb_put(sg_dead_end, none),
  catch(read_term_from_atom(Text, Program, []), _, Program = Text),
  catch(( sg_tree([Program], s0, 0, Tree) -> numbervars(Tree, 0, _), sg_show(Tree) ; sg_show_dead_end ), Error, sg_say([thrown, Error])).

sg_show([]) :- sg_say([end]).
sg_show([branch(P, Yes, No)]) :- sg_say([if, P]), sg_show(Yes), sg_show(No).
sg_show([act(A) | Rest]) :- sg_say([do, A]), sg_show(Rest).

sg_show_dead_end :-
  bb_get(sg_dead_end, Record),
  ( Record = at(_, Why, Step, S) -> numbervars(Step - S, 0, _), sg_past(S), sg_say([Why, Step]) ; sg_say([failed, program]) ).
sg_past(do(A, S)) :- !, sg_past(S), sg_say([past, A]).
sg_past(_).

% Remembers the failure that came furthest, and fails.
sg_dead_end(Why, Step, S, Depth) :-
  bb_get(sg_dead_end, Record),
  ( Record = at(Deepest, _, _, _), Deepest >= Depth -> true ; bb_put(sg_dead_end, at(Depth, Why, Step, S)) ),
  fail.

sg_tree([], _, _, []) :- bb_put(sg_dead_end, none).
sg_tree([Step | Rest], S, Depth, Tree) :-
  sg_work,
  ( var(Step) -> throw(sg(unbound)) ; Depth >= ${MAX_PATH_STEPS} -> throw(sg(endless)) ; Next is Depth + 1 ),
  sg_step(Step, Rest, S, Next, Tree).

sg_step(nil, Rest, S, D, Tree) :- !, sg_tree(Rest, S, D, Tree).
sg_step([], Rest, S, D, Tree) :- !, sg_tree(Rest, S, D, Tree).
sg_step(':'(A, B), Rest, S, D, Tree) :- !, Same is D - 1, sg_tree([A, B | Rest], S, Same, Tree).
sg_step('#'(A, B), Rest, S, D, Tree) :- !, ( sg_tree([A | Rest], S, D, Tree) ; sg_tree([B | Rest], S, D, Tree) ).
sg_step('?'(P), Rest, S, D, Tree) :- !,
  ( \+ sg_holds(P, S) -> sg_dead_end(untrue, P, S, D) ; sg_proofs(P, S), sg_tree(Rest, S, D, Tree) ).
sg_step(if(P, A, B), Rest, S, D, Tree) :- !,
  ( \+ sg_holds(P, S) -> sg_tree([B | Rest], S, D, Tree) ; sg_proofs(P, S), sg_tree([A | Rest], S, D, Tree) ).
sg_step(while(P, A), Rest, S, D, Tree) :- !, sg_step(if(P, ':'(A, while(P, A)), nil), Rest, S, D, Tree).
sg_step(star(A), Rest, S, D, Tree) :- !, sg_step('#'(nil, ':'(A, star(A))), Rest, S, D, Tree).
sg_step(pi(V, A), Rest, S, D, Tree) :- !, sg_fresh(V, A, B), sg_tree([B | Rest], S, D, Tree).
sg_step(branch_on(P), Rest, S, D, [branch(P, Yes, No)]) :- !,
  ( sg_sensed(P, S) -> true ; sg_dead_end(unsensed, branch_on(P), S, D) ),
  % Each arm binds the variables that the past leaves free as it likes.
  copy_term(S - Rest, S - Other),
  sg_arm(Rest, do(assm(P, 1), S), D, Yes),
  sg_arm(Other, do(assm(P, 0), S), D, No).
sg_step(Call, Rest, S, D, Tree) :- \+ \+ proc(Call, _), !, proc(Call, Body), sg_tree([Body | Rest], S, D, Tree).
sg_step(A, Rest, S, D, [act(A) | Tree]) :- \+ \+ primitive_action(A), !,
  ( \+ ( primitive_action(A), poss(A, S) ) -> sg_dead_end(impossible, A, S, D)
  ; ground(A) -> true
  ; primitive_action(A), poss(A, S)
  ),
  sg_tree(Rest, do(A, S), D, Tree).
sg_step(A, _, S, D, _) :-
  functor(A, Name, Arity), functor(Any, Name, Arity),
  ( ( clause(proc(Any, _), _) ; clause(primitive_action(Any), _) ) -> sg_dead_end(impossible, A, S, D) ; throw(sg(unknown(Name/Arity))) ).

% With nothing shared, no other tree for one arm could help the other, so none is tried.
sg_arm(Rest, S, D, Tree) :- ( ground(S) -> once(sg_tree(Rest, S, D, Tree)) ; sg_tree(Rest, S, D, Tree) ).

% For a formula known to hold: each way of binding its variables.
sg_proofs(P, S) :- ( ground(P) -> true ; sg_holds(P, S) ).

sg_sensed(P, do(A, S)) :- ( A = sense(P) -> true ; sg_sensed(P, S) ).

sg_holds(P, _) :- var(P), !, throw(sg(unbound)).
sg_holds(and(P, Q), S) :- !, sg_holds(P, S), sg_holds(Q, S).
sg_holds(or(P, Q), S) :- !, ( sg_holds(P, S) ; sg_holds(Q, S) ).
sg_holds(neg(P), S) :- !, \+ sg_holds(P, S).
sg_holds(not(P), S) :- !, \+ sg_holds(P, S).
sg_holds(some(V, P), S) :- !, sg_fresh(V, P, Q), sg_holds(Q, S).
sg_holds(P, S) :- sg_assumed(P, S, Value), !, Value = 1.
sg_holds(P, S) :- \+ \+ clause(holds(P, _), _), !, holds(P, S).
sg_holds(P, _) :- catch(P, error(existence_error(procedure, _), _), fail).

% The latest assumption wins over the database until the next action, and for good where it has no axiom.
sg_assumed(P, do(A, S), Value) :-
  ( A = assm(Q, Assumed), Q == P -> Value = Assumed
  ; ( A = assm(_, _) ; A = sense(_) ; \+ clause(holds(P, _), _) ) -> sg_assumed(P, S, Value)
  ).

sg_fresh(Name, Term, Copy) :- sg_swap(Name, _, Term, Copy).
sg_swap(Old, New, Term, Copy) :-
  ( Term == Old -> Copy = New
  ; compound(Term) -> Term =.. [F | Args], maplist(sg_swap(Old, New), Args, Swapped), Copy =.. [F | Swapped]
  ; Copy = Term
  ).
`;
