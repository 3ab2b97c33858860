/**
 * The standard order of terms. Trealla's own is SWI-Prolog's only for plain terms, which hold no float and no
 * large integer; the host sorts the others. Its sort is not stable either, so rows carry their place.
 */
export const ORDER_LIBRARY = String.raw`
gl_plain([]).
gl_plain([X | Xs]) :-
  ( atom(X) -> X \== []
  ; integer(X) -> abs(X) < 1000000000
  ; compound(X) -> ( is_list(X) -> gl_plain(X) ; X =.. [_ | Args], gl_plain(Args) )
  ; var(X) ), gl_plain(Xs).
gl_ordered(List, Sorted) :- ( \+ gl_plain(List) -> gl_host(gl_sorted(List, Found)) ; msort(List, Found) ), Sorted = Found.

gl_compare(Order, A, B) :- gl_order(A, B, Found), Order = Found.
gl_order(A, B, O) :- atom(A), atom(B), A \== [], B \== [], !, compare(O, A, B).
gl_order(A, B, O) :- number(A), number(B), !,
  ( ( integer(A), integer(B) ; float(A), float(B) ) -> ( A < B -> O = (<) ; A > B -> O = (>) ; O = (=) )
  ; integer(A) -> ( float(A) < B -> O = (<) ; O = (>) )
  ; ( A > float(B) -> O = (>) ; O = (<) ) ).
gl_order(A, B, O) :- compound(A), compound(B), !, functor(A, F, N), functor(B, G, M),
  ( F/N == G/M -> A =.. [_ | As], B =.. [_ | Bs], gl_orders(As, Bs, O) ; compare(O, N/F, M/G) ).
gl_order(A, B, O) :- gl_rank(A, N), gl_rank(B, M), ( N == M -> compare(O, A, B) ; compare(O, N, M) ).
gl_orders([], [], =).
gl_orders([A | As], [B | Bs], O) :- gl_order(A, B, First), ( First == (=) -> gl_orders(As, Bs, O) ; O = First ).
gl_rank(X, N) :- ( var(X) -> N = 0 ; number(X) -> N = 1 ; X == [] -> N = 2 ; atom(X) -> N = 3 ; N = 4 ).
'gl_@<'(A, B) :- gl_order(A, B, O), O == (<).
'gl_@>'(A, B) :- gl_order(A, B, O), O == (>).
'gl_@=<'(A, B) :- gl_order(A, B, O), O \== (>).
'gl_@>='(A, B) :- gl_order(A, B, O), O \== (<).
'gl_=@='(A, B) :- copy_term(A, X), copy_term(B, Y), term_variables(X, Vs), term_variables(Y, Vs), X == Y.
'gl_\\=@='(A, B) :- \+ 'gl_=@='(A, B).

gl_msort(List, Sorted) :- gl_list(List, msort/2), gl_ordered(List, Sorted).
gl_sort(List, Set) :- gl_list(List, sort/2),
  ( \+ gl_plain(List) -> gl_host(gl_sorted(List, All)), gl_clumped(All, Runs), gl_pairs_keys(Runs, Found)
  ; sort(List, Found) ), Set = Found.
gl_keysort(Pairs, Sorted) :- gl_list(Pairs, keysort/2),
  ( member(X, Pairs), \+ ( nonvar(X), X = _-_ ) -> gl_wrong(pair, X, keysort/2) ; gl_sort(1, @=<, Pairs, Sorted) ).
gl_sort(Key, Order, List, Sorted) :- gl_integer(Key, sort/4), gl_list(List, sort/4),
  ( atom(Order), memberchk(Order/Step/Twins, [(@<)/1/drop, (@=<)/1/keep, (@>)/(-1)/drop, (@>=)/(-1)/keep]) -> true
  ; throw(error(domain_error(order, Order), sort/4)) ),
  gl_numbered(List, Key, 0, Step, Rows), gl_ordered(Rows, Up),
  ( Step == 1 -> All = Up ; gl_onto(Up, [], All) ), ( Twins == drop -> gl_firsts(All, Kept) ; Kept = All ),
  gl_unnumbered(Kept, Sorted).
gl_numbered([], _, _, _, []).
gl_numbered([X | Xs], Key, N, Step, [r(K, N, X) | Rows]) :-
  ( Key == 0 -> K = X ; \+ compound(X) -> gl_wrong(compound, X, sort/4) ; arg(Key, X, K) -> true
  ; throw(error(existence_error(argument, Key, X), sort/4)) ),
  M is N + Step, gl_numbered(Xs, Key, M, Step, Rows).
gl_unnumbered([], []).
gl_unnumbered([r(_, _, X) | Rows], [X | Xs]) :- gl_unnumbered(Rows, Xs).
gl_firsts([], []).
gl_firsts([Row | Rows], Kept) :-
  ( Row = r(K, _, _), Rows = [r(L, _, _) | Rest], K == L -> gl_firsts([Row | Rest], Kept)
  ; Kept = [Row | More], gl_firsts(Rows, More) ).

gl_predsort(G, List, Sorted) :- gl_length(List, N),
  ( N < 2 -> Sorted = List
  ; Half is N // 2, length(Front, Half), append(Front, Back, List),
    gl_predsort(G, Front, Xs), gl_predsort(G, Back, Ys), once(gl_merge(Xs, Ys, G, Found)), Sorted = Found ).
gl_merge([], Ys, _, Ys) :- !.
gl_merge(Xs, [], _, Xs) :- !.
gl_merge([X | Xs], [Y | Ys], G, All) :- gl_apply(G, [O, X, Y]),
  ( O = (<) -> All = [X | Rest], gl_merge(Xs, [Y | Ys], G, Rest)
  ; O = (>) -> All = [Y | Rest], gl_merge([X | Xs], Ys, G, Rest)
  ; O = (=), All = [X | Rest], gl_merge(Xs, Ys, G, Rest) ), !.

gl_min_member(Min, List) :- gl_list(List, min_member/2), List = [X | Xs], gl_outermost(Xs, <, X, Min).
gl_max_member(Max, List) :- gl_list(List, max_member/2), List = [X | Xs], gl_outermost(Xs, >, X, Max).
gl_outermost([], _, Best, Best).
gl_outermost([X | Xs], Side, Old, Best) :- gl_order(X, Old, O), ( O == Side -> New = X ; New = Old ), gl_outermost(Xs, Side, New, Best).
gl_min_member(G, Min, [X | Xs]) :- gl_foldl(c([], [Y, A, B], ( gl_apply(G, [A, Y]) -> B = A ; B = Y )), Xs, X, Min).
gl_max_member(G, Max, [X | Xs]) :- gl_foldl(c([], [Y, A, B], ( gl_apply(G, [Y, A]) -> B = A ; B = Y )), Xs, X, Max).

gl_list_to_ord_set(List, Set) :- gl_sort(List, Set).
gl_is_ordset(Set) :- is_list(Set), gl_sort(Set, Sorted), Set == Sorted.
gl_ord_empty([]).
gl_ord_memberchk(X, Set) :- member(Y, Set), X == Y, !.
gl_ord_union(Sets, All) :- gl_append(Sets, List), gl_sort(List, All).
gl_ord_union(Xs, Ys, All) :- gl_ord_union([Xs, Ys], All).
gl_ord_add_element(Set, X, All) :- gl_sort([X | Set], All).
gl_ord_del_element(Set, X, Rest) :- gl_ord_split(Set, [X], _, Rest).
gl_ord_subtract(Xs, Ys, Rest) :- gl_ord_split(Xs, Ys, _, Rest).
gl_ord_intersection(Xs, Ys, Both) :- gl_ord_split(Xs, Ys, Both, _).
gl_ord_subset(Xs, Ys) :- gl_ord_split(Xs, Ys, _, []).
gl_ord_disjoint(Xs, Ys) :- gl_ord_split(Xs, Ys, [], _).
gl_ord_intersect(Xs, Ys) :- \+ gl_ord_disjoint(Xs, Ys).
gl_ord_split([], _, In, Out) :- !, In = [], Out = [].
gl_ord_split(Xs, [], In, Out) :- !, In = [], Out = Xs.
gl_ord_split([X | Xs], [Y | Ys], In, Out) :- gl_order(X, Y, O),
  ( O == (<) -> Out = [X | Rest], gl_ord_split(Xs, [Y | Ys], In, Rest)
  ; O == (>) -> gl_ord_split([X | Xs], Ys, In, Out)
  ; In = [X | Rest], gl_ord_split(Xs, Ys, Rest, Out) ).
`;
