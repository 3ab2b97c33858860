import { describe } from 'vitest';
import { answers } from './table.js';

describe('lists, terms and control, as in SWI-Prolog 9.0.4', () =>
  answers(String.raw`
    length([a,b],N) ==> N=2
    length(L,2) ==> L=[_,_]
    length([a|T],2) ==> T=[_]
    length(a,N) ==> raises type_error
    length([a|b],N) ==> raises type_error
    length(L,-1) ==> raises domain_error
    length([a],-1) ==> raises domain_error
    length([a],a) ==> raises type_error
    once((length(L,N),N>1)) ==> L=[_,_] N=2
    proper_length([a|_],N) ==> no
    same_length([a,b],L) ==> L=[_,_]
    member(X,[a,b]) ==> X=a | X=b
    member(X,a) ==> no
    memberchk(f(X),[g(1),f(2),f(3)]) ==> X=2
    memberchk(a,L) ==> L=[a|_]
    append(X,Y,[1,2]) ==> X=[] Y=[1,2] | X=[1] Y=[2] | X=[1,2] Y=[]
    append([[1],[2,3],[]],L) ==> L=[1,2,3]
    append([a],b,L) ==> L=[a|b]
    append([X,[b]],[a,b]) ==> X=[a]
    prefix(P,[a,b]) ==> P=[] | P=[a] | P=[a,b]
    last([1,2],X) ==> X=2
    last([],X) ==> no
    reverse([1,2,3],L) ==> L=[3,2,1]
    once(reverse(L,[1,2])) ==> L=[2,1]
    reverse(L,[1,2]) ==> L=[2,1]
    nth0(1,[a,b],X) ==> X=b
    nth1(1,[a,b],X) ==> X=a
    nth1(0,[a],X) ==> no
    nth0(5,[a],X) ==> no
    nth0(-1,[a],X) ==> no
    nth0(a,[a],X) ==> raises type_error
    nth0(1+0,[a,b],X) ==> raises type_error
    nth1(N,[a,b,a],a) ==> N=1 | N=3
    nth0(1,[a,b,c],X,R) ==> X=b R=[a,c]
    nth1(2,L,x,[a,b]) ==> L=[a,x,b]
    nth0(N,L,x,[a]) ==> N=0 L=[x,a] | N=1 L=[a,x]
    nth0(1,L,x) ==> L=[_,x|_]
    select(X,[a,b],R) ==> X=a R=[b] | X=b R=[a]
    select(x,L,[a]) ==> L=[x,a] | L=[a,x]
    selectchk(a,[b,a,a],R) ==> R=[b,a]
    select(a,[a,b,a],x,L) ==> L=[x,b,a] | L=[a,b,x]
    selectchk(a,[a,a],x,L) ==> L=[x,a]
    permutation([1,2,3],P) ==> P=[1,2,3] | P=[1,3,2] | P=[2,1,3] | P=[2,3,1] | P=[3,1,2] | P=[3,2,1]
    permutation(P,[1,2]) ==> P=[1,2] | P=[2,1]
    permutation([1,2],[2,1]) ==> yes
    delete([a,b,a],a,L) ==> L=[b]
    delete([f(1),g(2),f(3)],f(_),L) ==> L=[g(2)]
    nextto(X,Y,[1,2,3]) ==> X=1 Y=2 | X=2 Y=3
    flatten([a,[b,[c,X]],[],d],L) ==> X=_ L=[a,b,c,_,d]
    flatten(a,L) ==> L=[a]
    clumped([a,a,b,a],L) ==> L=[a-2,b-1,a-1]
    subset([a,b],[b,c,a]) ==> yes
    subset([d],[a]) ==> no
    subset([X],[a,b]) ==> X=a
    subtract([a,b,c,a],[a],L) ==> L=[b,c]
    subtract([f(1),g],[f(_)],L) ==> L=[g]
    intersection([a,b,c,b],[b,c],L) ==> L=[b,c,b]
    union([a,b,a],[b,c],L) ==> L=[a,a,b,c]
    is_set([a,b]) ==> yes
    is_set([a,a]) ==> no
    is_set([1,1.0]) ==> yes
    list_to_set([b,a,b,1,1.0,a],L) ==> L=[b,a,1,1.0]
    list_to_set([X,Y,X],L),X=1,Y=2 ==> X=1 Y=2 L=[1,2]
    pairs_keys_values(P,[a,b],[1,2]) ==> P=[a-1,b-2]
    pairs_keys([a-1,b-2],K) ==> K=[a,b]
    pairs_values([a-1],V) ==> V=[1]
    transpose_pairs([a-2,b-1,c-2],T) ==> T=[1-b,2-a,2-c]
    map_list_to_pairs(atom_length,[ab,c],P) ==> P=[2-ab,1-c]
    group_pairs_by_key([a-1,a-2,b-3,a-4],G) ==> G=[a-[1,2],b-[3],a-[4]]
    maplist(small,[1,2]) ==> yes
    maplist(double,[1,2],L) ==> L=[2,4]
    maplist(plus,[1,2],[3,4],L) ==> L=[4,6]
    maplist([_A,_B,_C,_D]>>(_D is _A+_B+_C),[1],[2],[3],L) ==> L=[6]
    maplist(member,[X],[[a,b]]) ==> X=a | X=b
    length(L,2),maplist(=(a),L) ==> L=[a,a]
    include(small,[1,5,2],L) ==> L=[1,2]
    exclude([_X]>>(_X>1),[1,2],L) ==> L=[1]
    partition(small,[1,5,2],A,B) ==> A=[1,2] B=[5]
    foldl(add,[1,2,3],0,S) ==> S=6
    foldl([_X,_Y,_A,_B]>>(_B is _A+_X*_Y),[1,2],[3,4],0,S) ==> S=11
    convlist([_X,_Y]>>(_X>1,_Y is _X*2),[1,2,3],L) ==> L=[4,6]
    _G=double,maplist(_G,[1],L) ==> L=[2]
    maplist([_X]>>(Y=_X),[1,2]) ==> Y=_
    maplist({Y}/[_X]>>(Y=_X),[1,1]) ==> Y=1
    maplist(maplist(double),[[1],[2]],L) ==> L=[[2],[4]]
    call([_X]>>double(_X),2,Y) ==> Y=4
    include(atom,[a,1,f(x)],L) ==> L=[a]
    functor(f(a,b),N,A) ==> N=f A=2
    functor(T,f,2) ==> T=f(_,_)
    functor(T,a,0) ==> T=a
    arg(N,f(a,b),X) ==> N=1 X=a | N=2 X=b
    arg(3,f(a),X) ==> no
    arg(1,a,X) ==> raises type_error
    f(a)=..L ==> L=[f,a]
    T=..[g,1] ==> T=g(1)
    T=..[1] ==> T=1
    copy_term(f(_X,_X),f(a,Y)) ==> Y=a
    term_variables(f(_X,g(_Y,_X)),L) ==> L=[_,_]
    f(_A,_B)=@=f(_B,_A) ==> yes
    f(_A,_A)=@=f(_A,_B) ==> no
    f(_A,_B)=@=f(_A,_A) ==> no
    f(_A,_B,_A)=@=f(_A,_B,_B) ==> no
    a\=@=b ==> yes
    subsumes_term(f(_),f(a)) ==> yes
    atomic([]) ==> yes
    callable(3) ==> no
    is_list([a|_]) ==> no
    compound([a]) ==> yes
    atom([a]) ==> no
    atomic([a]) ==> no
    ground(f(_)) ==> no
    sib(X,Y) ==> X=a Y=b | X=b Y=a
    dif(a,a) ==> no
    dif(a,b) ==> yes
    dif(X,Y),X=1,Y=2 ==> X=1 Y=2
    dif(X,Y),same(X,Y) ==> no
    dif(X,Y),X=Y ==> no
    dif(X,Y),X=Z,Y=Z ==> no
    tst(_,_,R) ==> R=no
    cutty(X) ==> X=b
    dif(X,a),age(X,_) ==> X=ann | X=bob | X=cy | X=di
    dif(X,ann),age(X,3) ==> X=bob
    dif(f(X,Y),f(1,2)),member(X,[1,2]),member(Y,[1,2]) ==> X=1 Y=1 | X=2 Y=1 | X=2 Y=2
    dif(X,a),\+ X=a ==> X=_
    dif(X,a),X\=a ==> X=_
    dif(X,a),memberchk(X,[a,b]) ==> X=b
    dif(X,a),atom_concat(a,'',X) ==> no
    dif(X,1),X is 0+1 ==> no
    dif(X,1),between(1,2,X) ==> X=2
    dif(X,1),length([a],X) ==> no
    maplist(dif(X),[a,b]),member(X,[a,b,c]) ==> X=c
    dif(X,Y),dif(Y,Z),dif(X,Z),maplist([_V]>>member(_V,[1,2]),[X,Y,Z]) ==> no
    dif(X,Y),dif(Y,Z),member(X,[1,2]),member(Y,[1,2]),member(Z,[1,2]) ==> X=1 Y=2 Z=1 | X=2 Y=1 Z=2
    dif(X,a),setof(X,member(X,[a,b]),L) ==> X=_ L=[b]
    dif(X,[a]),sort([a],X) ==> no
    dif(X,a) ==> X=_
    dif(X,Y),X=f(A),Y=f(B),A=1,B=1 ==> no
    ( member(X,[1,2]) *-> true ; X=0 ) ==> X=1 | X=2
    ( fail *-> X=1 ; X=0 ) ==> X=0
    forall(member(_X,[1,2]),_X>0) ==> yes
    ignore(fail) ==> yes
    catch(atom_length(_,_),error(E,_),true) ==> E=instantiation_error
    catch(_ is 1/0,error(E,_),true) ==> E=evaluation_error(zero_divisor)
    call((member(X,[1,2]),!)) ==> X=1
    call(1) ==> raises type_error
    call(_) ==> raises instantiation_error
    lists:append([a],[b],L) ==> L=[a,b]
    \+ \+ X=1 ==> X=_
    ( member(X,[1,2]) *-> ( true -> member(Y,[a]) ) ; X=0 ) ==> X=1 Y=a | X=2 Y=a
    ( member(X,[1,2]) *-> ( member(X,[1,2]) *-> X==1 ; Y=else ) ) ==> X=1 Y=_
    c1((member(X,[a,b]),call(member(Y,[1,2])))) ==> X=a Y=1
    c5(X,Y) ==> X=a Y=1 | X=a Y=2 | X=b Y=1
    c9(X,Y) ==> X=a Y=1 | X=a Y=2 | X=b Y=1
    c10(X,Y) ==> X=b Y=1
    c11(X,Y) ==> X=a Y=1 | X=a Y=2 | X=b Y=1
    c6((member(X,[a,b,c]),c6(member(Y,[1,2,3]),Y>=2)),X==b) ==> X=a Y=1 | X=a Y=2 | X=b Y=1
    once((member(X,[a,b,c]),c4(Y),X==b)) ==> X=b Y=1
    ((member(X,[a,b,c]),c6(member(Y,[1,2,3]),Y>=2),X==b)->true;true) ==> X=b Y=1
    once((member(X,[a,b,c]),limit(2,member(Y,[1,2,3])),X==b)) ==> X=b Y=1`));
