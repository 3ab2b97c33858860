/**
 * All the solutions of a goal. One that groups them comes as `g(Hidden, Variables, Goal)`, with the variables of
 * the goal as it was written, and those before its `^`. No cut may follow a `->`: see `Translator.branches`.
 */
export const GATHERING_LIBRARY = String.raw`
gl_bagof(Template, g(Hidden, Variables, Goal), Bag) :-
  term_variables(Template-Hidden, Own), term_variables(Own-Variables, All), append(Own, Free, All),
  ( Free == [] -> findall(Template, Goal, Found), Found \== []
  ; findall(Free-Template, Goal, Pairs), gl_align(Pairs, _), gl_sort(1, @=<, Pairs, Sorted),
    gl_group_pairs_by_key(Sorted, Groups), member(Free-Found, Groups) ), Bag = Found.
gl_align([], _).
gl_align([Key-_ | Pairs], Shared) :- term_variables(Key, Vs), append(Vs, _, Shared), gl_align(Pairs, Shared).
gl_setof(Template, Goal, Set) :- gl_bagof(Template, Goal, Bag), gl_sort(Bag, Set).

gl_aggregate_all(Spec, Goal, Result) :- gl_spec(Spec), findall(Spec, Goal, Rows), gl_reduce(Spec, Rows, Found), Result = Found.
gl_aggregate(Spec, Goal, Result) :- gl_spec(Spec), gl_bagof(Spec, Goal, Rows), gl_reduce(Spec, Rows, Found), Result = Found.
gl_aggregate_all(Spec, Key, Goal, Result) :- gl_spec(Spec), findall(Key-Spec, Goal, Pairs), gl_sort(Pairs, Set),
  gl_pairs_values(Set, Rows), gl_reduce(Spec, Rows, Found), Result = Found.
gl_spec(Spec) :-
  ( var(Spec) -> gl_wrong(callable, Spec, aggregate_all/3)
  ; gl_operation(Spec) -> true
  ; Spec =.. [_, Part | Parts] -> forall(member(X, [Part | Parts]), gl_spec(X))
  ; throw(error(domain_error(aggregate_template, Spec), aggregate_all/3)) ).
gl_operation(Spec) :- memberchk(Spec, [count, count(_), sum(_), bag(_), set(_), max(_), min(_), max(_, _), min(_, _)]).

gl_reduce(Spec, Rows, Result) :- \+ gl_operation(Spec), !, functor(Spec, F, N), functor(Result, F, N), gl_reduce_from(N, Spec, Rows, Result).
gl_reduce(Spec, Rows, N) :- functor(Spec, count, _), !, length(Rows, N).
gl_reduce(Spec, Rows, Result) :- Spec =.. [F, _, _], !, Rows = [Row | _], gl_best(Rows, F, Row, Result).
gl_reduce(Spec, Rows, Result) :- functor(Spec, F, _), gl_column(Rows, 1, Xs),
  ( F == bag -> Result = Xs ; F == set -> gl_sort(Xs, Result) ; F == sum -> gl_fold_numbers(Xs, +, 0, Result)
  ; Xs = [X | _], gl_fold_numbers(Xs, F, X, Result) ).
gl_reduce_from(0, _, _, _) :- !.
gl_reduce_from(N, Spec, Rows, Result) :- arg(N, Spec, Part), arg(N, Result, Value), gl_column(Rows, N, Column),
  gl_reduce(Part, Column, Value), M is N - 1, gl_reduce_from(M, Spec, Rows, Result).
gl_column([], _, []).
gl_column([Row | Rows], N, [X | Xs]) :- arg(N, Row, X), gl_column(Rows, N, Xs).
gl_best([], _, Best, Best).
gl_best([Row | Rows], F, Old, Best) :- arg(1, Row, X), arg(1, Old, Y),
  ( \+ number(X) -> gl_wrong(number, X, aggregate_all/3) ; ( F == max -> gl_holds(X > Y) ; gl_holds(X < Y) ) -> New = Row ; New = Old ),
  gl_best(Rows, F, New, Best).

gl_counter(Counter) :- bb_get(counters, Last), Counter is Last + 1, bb_put(counters, Counter), bb_put(Counter, 0).
gl_outcome(Goal, Outcome) :- gl_counter(Counter),
  ( call(Goal), bb_put(Counter, 1), Outcome = held ; bb_get(Counter, Count), Count == 0, Outcome = failed ).
gl_call_nth(Goal, N) :- gl_counter(Counter),
  call(Goal), bb_get(Counter, Before), Count is Before + 1, bb_put(Counter, Count),
  ( Count \== N -> N = Count ; ! ).
gl_limit(N, Goal) :- gl_integer(N, limit/2), N > 0, gl_call_nth(Goal, Count), ( Count < N -> true ; ! ).
gl_offset(N, Goal) :- gl_integer(N, offset/2), gl_call_nth(Goal, Count), Count > N.
gl_order_by(Specs, Goal) :- gl_list(Specs, order_by/2), term_variables(Goal, Vs), findall(Specs-Vs, Goal, Rows),
  length(Specs, N), gl_order_from(N, Specs, Rows, Sorted), member(_-Vs, Sorted).
gl_order_from(0, _, Rows, Rows) :- !.
gl_order_from(N, Specs, Rows, Sorted) :- gl_nth1(N, Specs, Spec),
  ( nonvar(Spec), memberchk(Spec/Order, [asc(_)/(@=<), desc(_)/(@>=)]) -> true
  ; throw(error(domain_error(order_specifier, Spec), order_by/2)) ),
  findall(Key-Row, ( member(Row, Rows), Row = Keys-_, gl_nth1(N, Keys, Key) ), Keyed),
  gl_sort(1, Order, Keyed, Ranked), gl_pairs_values(Ranked, Next), M is N - 1, gl_order_from(M, Specs, Next, Sorted).
`;
