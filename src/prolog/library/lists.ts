/** Lists, pairs and what is applied to them. `cpu_time` counts a step, for loops that the engine would not see. */
export const LISTS_LIBRARY = String.raw`
gl_wrong(Type, X, Where) :- ( var(X) -> E = instantiation_error ; E = type_error(Type, X) ), throw(error(E, Where)).
gl_integer(X, Where) :- ( integer(X) -> true ; gl_wrong(integer, X, Where) ).
gl_list(X, Where) :- ( is_list(X) -> true
  ; '$skip_max_list'(_, _, X, Tail), ( var(Tail) -> gl_wrong(list, _, Where) ; gl_wrong(list, X, Where) ) ).

gl_length(List, N) :- '$skip_max_list'(_, _, List, Tail),
  ( nonvar(Tail), Tail \== [] -> gl_wrong(list, List, length/2)
  ; var(N) -> length(List, N)
  ; gl_integer(N, length/2), N < 0 -> throw(error(domain_error(not_less_than_zero, N), length/2))
  ; length(List, N) ).
gl_arg(N, Term, Arg) :- ( var(N), compound(Term) -> functor(Term, _, Arity), between(1, Arity, N) ; true ), arg(N, Term, Arg).
gl_proper_length(List, N) :- is_list(List), length(List, N).
gl_same_length([], []).
gl_same_length([_ | Xs], [_ | Ys]) :- gl_same_length(Xs, Ys).
gl_numlist(Low, High, List) :- gl_integer(Low, numlist/3), gl_integer(High, numlist/3), Low =< High,
  findall(X, (between(Low, High, X), cpu_time(_)), List).
gl_reverse(Xs, Ys) :- ( is_list(Xs) -> true ; gl_same_length(Ys, Xs) ), gl_onto(Xs, [], Found), Ys = Found.
gl_onto([], Ys, Ys).
gl_onto([X | Xs], Done, Ys) :- cpu_time(_), gl_onto(Xs, [X | Done], Ys).
gl_append(Lists, All) :- gl_list(Lists, append/2), gl_joined(Lists, All).
gl_joined([], []).
gl_joined([List | Lists], All) :- append(List, Rest, All), gl_joined(Lists, Rest).
gl_prefix(Part, Whole) :- append(Part, _, Whole).
gl_nextto(X, Y, List) :- append(_, [X, Y | _], List).

gl_nth0(N, List, X) :- gl_nth(0, N, List, X, _).
gl_nth1(N, List, X) :- gl_nth(1, N, List, X, _).
gl_nth0(N, List, X, Rest) :- gl_nth(0, N, List, X, Rest).
gl_nth1(N, List, X, Rest) :- gl_nth(1, N, List, X, Rest).
gl_nth(First, N, List, X, Rest) :-
  ( var(N) -> gl_each_place(List, First, N, X, Rest)
  ; gl_integer(N, nth0/3), N >= First, Skip is N - First, gl_at_place(Skip, List, X, Rest) ).
gl_each_place([X | Rest], N, N, X, Rest).
gl_each_place([Y | Ys], At, N, X, [Y | Rest]) :- Next is At + 1, gl_each_place(Ys, Next, N, X, Rest).
gl_at_place(0, List, X, Rest) :- !, List = [X | Rest].
gl_at_place(N, [Y | Ys], X, [Y | Rest]) :- M is N - 1, gl_at_place(M, Ys, X, Rest).

gl_select(X, [X | Rest], Y, [Y | Rest]).
gl_select(X, [Z | Xs], Y, [Z | Ys]) :- gl_select(X, Xs, Y, Ys).
gl_selectchk(X, Xs, Y, Ys) :- once(gl_select(X, Xs, Y, Ys)).
gl_permutation(Xs, Ys) :- ( is_list(Ys) -> gl_same_length(Ys, Xs) ; gl_same_length(Xs, Ys) ), gl_arrange(Xs, Ys).
gl_arrange([], []).
gl_arrange(Xs, [Y | Ys]) :- select(Y, Xs, Rest), cpu_time(_), gl_arrange(Rest, Ys).
gl_delete([], _, []).
gl_delete([X | Xs], Gone, Kept) :- ( X \= Gone -> Kept = [X | Rest] ; Kept = Rest ), gl_delete(Xs, Gone, Rest).
gl_flatten(Nested, Flat) :- gl_leaves(Nested, Leaves, []), Flat = Leaves.
gl_leaves(X, Leaves, Tail) :-
  ( X == [] -> Leaves = Tail
  ; nonvar(X), X = [Y | Ys] -> gl_leaves(Y, Leaves, Middle), gl_leaves(Ys, Middle, Tail)
  ; Leaves = [X | Tail] ).
gl_clumped([], []).
gl_clumped([X | Xs], [X-N | Counts]) :- gl_run(Xs, X, 1, N, Rest), gl_clumped(Rest, Counts).
gl_run(Xs, X, N0, N, Rest) :-
  ( Xs = [Y | Ys], Y == X -> N1 is N0 + 1, gl_run(Ys, X, N1, N, Rest) ; N = N0, Rest = Xs ).

gl_subset([], _).
gl_subset([X | Xs], Set) :- memberchk(X, Set), gl_subset(Xs, Set).
gl_subtract(Xs, Ys, Rest) :- gl_list(Xs, subtract/3), gl_among(Xs, Ys, _, Found), Rest = Found.
gl_intersection(Xs, Ys, Both) :- gl_list(Xs, intersection/3), gl_among(Xs, Ys, Found, _), Both = Found.
gl_union(Xs, Ys, All) :- gl_subtract(Xs, Ys, Rest), append(Rest, Ys, All).
gl_among([], _, [], []).
gl_among([X | Xs], Set, In, Out) :-
  ( memberchk(X, Set) -> In = [X | Ins], Out = Outs ; In = Ins, Out = [X | Outs] ), gl_among(Xs, Set, Ins, Outs).
gl_is_set(List) :- is_list(List), gl_sort(List, Set), gl_same_length(List, Set).
gl_list_to_set(List, Set) :- gl_list(List, list_to_set/2), gl_numbered(List, 0, 0, 1, Rows), gl_ordered(Rows, Sorted),
  gl_firsts(Sorted, Firsts), gl_places(Firsts, Placed), sort(Placed, Back), gl_pairs_values(Back, Set).
gl_places([], []).
gl_places([r(_, N, X) | Rows], [N-X | Pairs]) :- gl_places(Rows, Pairs).

gl_pairs_keys_values([], [], []).
gl_pairs_keys_values([K-V | Pairs], [K | Ks], [V | Vs]) :- gl_pairs_keys_values(Pairs, Ks, Vs).
gl_pairs_keys(Pairs, Keys) :- gl_pairs_keys_values(Pairs, Keys, _).
gl_pairs_values(Pairs, Values) :- gl_pairs_keys_values(Pairs, _, Values).
gl_transpose_pairs(Pairs, Sorted) :-
  gl_pairs_keys_values(Pairs, Ks, Vs), gl_pairs_keys_values(Turned, Vs, Ks), gl_keysort(Turned, Sorted).
gl_map_list_to_pairs(Goal, Values, Pairs) :- gl_maplist(Goal, Values, Keys), gl_pairs_keys_values(Pairs, Keys, Values).
gl_group_pairs_by_key([], []).
gl_group_pairs_by_key([K-V | Pairs], [K-[V | Vs] | Groups]) :- gl_with_key(Pairs, K, Vs, Rest), gl_group_pairs_by_key(Rest, Groups).
gl_with_key(Pairs, Key, Vs, Rest) :-
  ( Pairs = [K-V | More], K == Key -> Vs = [V | Others], gl_with_key(More, Key, Others, Rest) ; Vs = [], Rest = Pairs ).

gl_maplist(_, []).
gl_maplist(G, [A | As]) :- gl_apply(G, [A]), gl_maplist(G, As).
gl_maplist(_, [], []).
gl_maplist(G, [A | As], [B | Bs]) :- gl_apply(G, [A, B]), gl_maplist(G, As, Bs).
gl_maplist(_, [], [], []).
gl_maplist(G, [A | As], [B | Bs], [C | Cs]) :- gl_apply(G, [A, B, C]), gl_maplist(G, As, Bs, Cs).
gl_maplist(_, [], [], [], []).
gl_maplist(G, [A | As], [B | Bs], [C | Cs], [D | Ds]) :- gl_apply(G, [A, B, C, D]), gl_maplist(G, As, Bs, Cs, Ds).
gl_foldl(_, [], V, V).
gl_foldl(G, [A | As], V0, V) :- gl_apply(G, [A, V0, V1]), gl_foldl(G, As, V1, V).
gl_foldl(_, [], [], V, V).
gl_foldl(G, [A | As], [B | Bs], V0, V) :- gl_apply(G, [A, B, V0, V1]), gl_foldl(G, As, Bs, V1, V).
gl_partition(_, [], [], []).
gl_partition(G, [X | Xs], In, Out) :-
  ( gl_apply(G, [X]) -> In = [X | Ins], Out = Outs ; In = Ins, Out = [X | Outs] ), gl_partition(G, Xs, Ins, Outs).
gl_include(G, Xs, In) :- gl_partition(G, Xs, In, _).
gl_exclude(G, Xs, Out) :- gl_partition(G, Xs, _, Out).
gl_convlist(_, [], []).
gl_convlist(G, [X | Xs], Ys) :- ( gl_apply(G, [X, Y]) -> Ys = [Y | Rest] ; Ys = Rest ), gl_convlist(G, Xs, Rest).

gl_random_member(X, List) :- gl_random_select(X, List, _).
gl_random_select(X, List, Rest) :- gl_list(List, random_select/3), length(List, N),
  gl_host(random_between(1, N, Place)), gl_nth1(Place, List, X, Rest).
`;
