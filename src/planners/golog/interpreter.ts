import { CONDITION_CONTROLS, CONNECTIVES, nameIn } from './language.js';

/** How many steps of the program one path through a tree may take. A loop on a sensed fluent ends here. */
export const MAX_PATH_STEPS = 600;
/** How many program steps and uses of the database's rules one tree may take in all. */
export const MAX_WORK = 500_000;

const CONTROLS = [...CONDITION_CONTROLS]
  .filter(([indicator]) => !CONNECTIVES.has(indicator))
  .map(
    ([key, roles]) =>
      `sg_controls('${nameIn(key)}', ${roles.length}, [${roles.map((role) => role ?? 'data').join()}]).`,
  )
  .join('\n');

/**
 * The sGolog interpreter. It walks a stack of what is left to do, so a branch hands the whole rest of the
 * program to each of its arms. It reports in lines: `do`, `if` and `end` for a tree, or one line of trouble.
 * The `Compiler` gives it the database, and the facts that tell what each condition means.
 */
export const INTERPRETER = String.raw`
:- dynamic(primitive_action/1).
:- dynamic(poss/2).
:- dynamic(holds/2).
:- dynamic(proc/2).
:- dynamic(restoreSitArg/3).
:- dynamic(sg_axiom/1).
:- dynamic(sg_moves/1).
:- dynamic(sg_predicate/2).
:- dynamic(sg_taken/1).
:- dynamic(sg_open/0).
:- dynamic(sg_noted/1).

% Trealla guards the functions of arithmetic as it does its predicates, though floor/1 and its like cannot be called.
sg_built_in(Goal) :-
  catch(( clause(Goal, _), fail ), error(permission_error(_, _, _), _), true),
  ( predicate_property(Goal, built_in) -> true ; \+ sg_function(Goal) ).
sg_function(Goal) :-
  functor(Goal, Name, Arity), length(Ones, Arity), maplist(=(1), Ones), Function =.. [Name | Ones],
  catch(_ is Function, error(Error, _), Error \= type_error(evaluable, _)).

sg_work :- bb_get(sg_work, Done), ( Done >= ${MAX_WORK} -> throw(sg(work)) ; Next is Done + 1, bb_put(sg_work, Next) ).

sg_say(Words) :- nl, write('sg:'), sg_words(Words), nl.
sg_words([]).
sg_words([Word | Words]) :- write(' '), writeq(Word), sg_words(Words).

% Reports once what has happened with a name.
sg_note(What, Name/Arity) :-
  Note = [note, What, Arity, Name], ( sg_noted(Note) -> true ; assertz(sg_noted(Note)), sg_say(Note) ).

sg_plan(Program) :-
  bb_put(sg_work, 0), bb_put(sg_dead_end, none), retractall(sg_noted(_)),
  catch(( sg_tree([Program], s0, 0, Tree) -> numbervars(Tree, 0, _), sg_show(Tree) ; sg_show_dead_end ), Error, sg_show_error(Error)).

sg_show_error(sg(unknown(Name/Arity))) :- !, sg_say([unknown, Arity, Name]).
sg_show_error(error(existence_error(procedure, Name/Arity), _)) :- !, sg_say([uncallable, Arity, Name]).
sg_show_error(Error) :- sg_say([thrown, Error]).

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
  functor(P, Name, Arity), sg_note(branched, Name/Arity),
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
sg_holds(P, S) :- sg_connective(P, Form), !, sg_true(Form, S).
sg_holds(P, S) :- sg_control(P, S, Goal), !, call(Goal).
sg_holds(P, S) :- sg_meaning(P, S, Span, Goal), sg_value(P, S, Span, Goal).

% For holds/2 in a rule, which may also ask for all fluents.
sg_asked(P, S) :- ( var(P) -> holds(P, S) ; sg_holds(P, S) ).

sg_connective(and(P, Q), both(P, Q)).
sg_connective('&'(P, Q), both(P, Q)).
sg_connective(or(P, Q), either(P, Q)).
sg_connective(v(P, Q), either(P, Q)) :- \+ sg_taken(v(_, _)).
sg_connective('=>'(P, Q), either(-(P), Q)).
sg_connective('<=>'(P, Q), both('=>'(P, Q), '=>'(Q, P))).
sg_connective(neg(P), fails(P)).
sg_connective(not(P), fails(P)).
sg_connective(\+(P), fails(P)).
sg_connective(-(P), false(P)).
sg_connective(some(V, P), some(V, P)).
sg_connective(all(V, P), fails(some(V, -(P)))) :- \+ sg_taken(all(_, _)).

sg_true(both(P, Q), S) :- sg_holds(P, S), sg_holds(Q, S).
sg_true(either(P, Q), S) :- ( sg_holds(P, S) ; sg_holds(Q, S) ).
sg_true(fails(P), S) :- \+ sg_holds(P, S).
sg_true(some(V, P), S) :- sg_fresh(V, P, Q), sg_holds(Q, S).
% The minus sign moves inward, so that the left side of an implication under "all" binds the variable.
sg_true(false(P), S) :-
  ( nonvar(P), sg_connective(P, Form), sg_opposite(Form, Opposite) -> sg_holds(Opposite, S) ; \+ sg_holds(P, S) ).

sg_opposite(both(P, Q), or(-(P), -(Q))).
sg_opposite(either(P, Q), and(-(P), -(Q))).
sg_opposite(fails(P), P).
sg_opposite(false(P), P).

% Prolog's own control, over conditions.
sg_control(P, S, Goal) :-
  functor(P, Name, Arity), sg_controls(Name, Arity, Roles), P =.. [_ | Parts],
  maplist(sg_part(S), Roles, Parts, Goals), Goal =.. [Name | Goals].
${CONTROLS}
sg_part(_, data, Term, Term).
sg_part(S, condition, P, Goal) :-
  ( P == ! -> Goal = ! ; nonvar(P), sg_control(P, S, Goal) -> true ; Goal = sg_holds(P, S) ).

% The goal that decides a condition, and whether an assumption about it is brief: left to axioms after the next action.
sg_meaning(P, S, Span, holds(P, S)) :- \+ \+ sg_axiom(P), !, sg_span(P, Span).
sg_meaning(P, S, brief, sg_restored(P, S)) :- \+ \+ sg_restored(P, S, _), !.
sg_meaning(P, _, lasting, sg_call(Goal)) :- sg_predicate(P, Goal), !.
sg_meaning(poss(A), S, lasting, ( primitive_action(A), poss(A, S) )) :- !.
sg_meaning(P, S, Span, holds(P, S)) :- sg_open, \+ sg_built_in(P), !, sg_span(P, Span).
sg_meaning(P, S, lasting, sg_undefined(P, S)).

sg_span(P, Span) :- ( \+ sg_moves(P) -> Span = lasting ; Span = brief ).

sg_restored(P, S) :- sg_restored(P, S, Goal), call(Goal).
sg_restored(P, S, Goal) :-
  restoreSitArg(P, S, Fluent), ( sg_predicate(Fluent, Goal) -> true ; sg_built_in(Fluent), Goal = Fluent ).

sg_undefined(P, S) :- \+ sg_built_in(P), \+ \+ clause(holds(P, _), _), holds(P, S).
sg_undefined(P, S) :- ground(P-S), sg_sensed(P, S), !, functor(P, Name, Arity), sg_note(unbranched, Name/Arity), fail.
sg_undefined(P, _) :- sg_call(P).

sg_call(Goal) :- catch(Goal, error(existence_error(procedure, What), _), ( sg_note(undefined, What), fail )).

% The latest assumption about a fluent wins over its goal.
sg_value(P, S, Span, Goal) :-
  ( \+ sg_assumption(_, S, Span, _) -> call(Goal)
  ; sg_assumed(P, S, Span, Value) -> Value = 1
  ; ground(P) -> call(Goal)
  ; call(Goal), \+ sg_assumed(P, S, Span, 0)
  ; sg_assumption(P, S, Span, 1), \+ sg_assumed(P, S, Span, 0)
  ).

sg_assumed(P, S, Span, Value) :- sg_assumption(Q, S, Span, Latest), Q == P, !, Value = Latest.

sg_assumption(P, Now, Span, Value) :-
  nonvar(Now), Now = do(A, S), nonvar(A),
  ( A = assm(P, Value)
  ; ( A = assm(_, _) ; A = sense(_) ; Span = lasting ) -> sg_assumption(P, S, Span, Value)
  ).

sg_fresh(Name, Term, Copy) :- sg_swap(Name, _, Term, Copy).
sg_swap(Old, New, Term, Copy) :-
  ( Term == Old -> Copy = New
  ; compound(Term), \+ sg_binds(Term, Old) -> Term =.. [F | Args], maplist(sg_swap(Old, New), Args, Swapped), Copy =.. [F | Swapped]
  ; Copy = Term
  ).

sg_binds(pi(V, _), Name) :- V == Name.
sg_binds(some(V, _), Name) :- V == Name.
sg_binds(all(V, _), Name) :- V == Name, \+ sg_taken(all(_, _)).
sg_binds(sg_var(_), _).
`;
