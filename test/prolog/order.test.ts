import { describe } from 'vitest';
import { answers } from './table.js';

describe('order and all solutions, as in SWI-Prolog 9.0.4', () =>
  answers(String.raw`
    msort([2,1.5,1,1.0,b,'B',f(x),[],[1],g(a,b),a-b,100000000000000000000],L) ==> L=[1.0,1,1.5,2,100000000000000000000,[],'B',b,f(x),a-b,[1],g(a,b)]
    sort([3,1.5,2,1.5,3.0],L) ==> L=[1.5,2,3.0,3]
    sort([c,a,b,a],L) ==> L=[a,b,c]
    sort([2-a,1.5-b,1-c],L) ==> L=[1-c,1.5-b,2-a]
    sort([[2],[1.5,1],[1.5],[]],L) ==> L=[[],[1.5],[1.5,1],[2]]
    sort([b,[],'A',1],L) ==> L=[1,[],'A',b]
    sort([f(b),g(a),f(a,a),z],L) ==> L=[z,f(b),g(a),f(a,a)]
    sort([ab,abc,a,'é',z],L) ==> L=[a,ab,abc,z,é]
    sort([[b],[a,b],[a]],L) ==> L=[[a],[a,b],[b]]
    sort(a,L) ==> raises type_error
    sort([a|_],L) ==> raises instantiation_error
    sort([],L) ==> L=[]
    msort([b,a,b],L) ==> L=[a,b,b]
    sort([2,X,1],L) ==> X=_ L=[_,1,2]
    sort([0.30000000000000004,0.3],L) ==> L=[0.3,0.30000000000000004]
    sort([b,a],[a,b]) ==> yes
    msort([-1,-2.5,0,-3],L) ==> L=[-3,-2.5,-1,0]
    sort([5000000000,-5000000000,1,4294967297],L) ==> L=[-5000000000,1,4294967297,5000000000]
    sort([f(5000000000),f(-5000000000),f(1),f(4294967297)],L) ==> L=[f(-5000000000),f(1),f(4294967297),f(5000000000)]
    sort(0,@>=,[1,3,2.5,3],L) ==> L=[3,3,2.5,1]
    sort(0,@>,[1,3,2,3],L) ==> L=[3,2,1]
    sort(1,@<,[f(1,b),f(1,a),f(0,c)],L) ==> L=[f(0,c),f(1,b)]
    sort(1,@>,[f(1,b),f(1,a),f(2,c)],L) ==> L=[f(2,c),f(1,b)]
    sort(1,@>=,[f(1,b),f(1,a),f(2,c),f(1,c)],L) ==> L=[f(2,c),f(1,b),f(1,a),f(1,c)]
    sort(2,@=<,[a-2,b-1.5,c-2],L) ==> L=[b-1.5,a-2,c-2]
    sort(1,@<,[a],L) ==> raises type_error
    sort(3,@<,[a-b,c-d],L) ==> raises existence_error
    sort(0,foo,[a],L) ==> raises domain_error
    keysort([b-2,a-3,b-1,a-1,a-2],L) ==> L=[a-3,a-1,a-2,b-2,b-1]
    keysort([2-a,1.5-b,2-0],L) ==> L=[1.5-b,2-a,2-0]
    keysort([a],L) ==> raises type_error
    keysort([_],L) ==> raises instantiation_error
    predsort(bylen,[ccc,a,bb,d,ee],L) ==> L=[a,bb,ccc]
    predsort(never,[2-a,1-b,2-c,1-d,2-e],L) ==> L=[1-d,1-b,2-e,2-c,2-a]
    predsort(compare,[2,1.5,2,1],L) ==> L=[1,1.5,2]
    predsort([_O,_A,_B]>>compare(_O,_B,_A),[1,3,2],L) ==> L=[3,2,1]
    predsort(compare,[],L) ==> L=[]
    predsort([_,_,_]>>fail,[1,2],L) ==> no
    compare(O,1,1.5) ==> O=<
    compare(O,2.5,1) ==> O=>
    compare(O,1,1.0) ==> O=>
    compare(O,1.0,1) ==> O=<
    compare(O,2-a,1.5-b) ==> O=>
    compare(O,f(a),f(a)) ==> O==
    compare(O,_,1) ==> O=<
    compare(O,a,1) ==> O=>
    compare(O,g(a),f(a,a)) ==> O=<
    compare(O,[1,2],[1,1.5]) ==> O=>
    compare(O,100000000000000000000,a) ==> O=<
    compare(<,1,2) ==> yes
    1 @< 1.5 ==> yes
    2.5 @> 2 ==> yes
    2-a @=< 1.5-b ==> no
    a @>= a ==> yes
    [] @< 'A' ==> yes
    min_member(X,[2,1.5,1]) ==> X=1
    max_member(X,[2.5-a,2-b]) ==> X=2.5-a
    min_member(X,[b,a]) ==> X=a
    max_member(X,[]) ==> no
    max_member(@=<,X,[1,3,2]) ==> X=3
    min_member([_A-_,_B-_]>>(_A=<_B),X,[2-a,1-b,1-c]) ==> X=1-b
    max_member([_A-_,_B-_]>>(_A=<_B),X,[2-a,1-b,2-c]) ==> X=2-a
    list_to_ord_set([b,a,b],S) ==> S=[a,b]
    is_ordset([1,1.5,2]) ==> yes
    ord_memberchk(b,[a,b]) ==> yes
    ord_union([1,2],[1.5,2],S) ==> S=[1,1.5,2]
    ord_union([[a],[c],[b]],S) ==> S=[a,b,c]
    ord_add_element([a,c],b,S) ==> S=[a,b,c]
    ord_del_element([a,b],a,S) ==> S=[b]
    ord_subtract([a,b,c],[b,d],S) ==> S=[a,c]
    ord_intersection([a,b,c],[b,c,d],S) ==> S=[b,c]
    ord_subset([a,c],[a,b,c]) ==> yes
    ord_subset([d],[a]) ==> no
    ord_disjoint([a],[b]) ==> yes
    ord_intersect([a,b],[b]) ==> yes
    ord_empty(S) ==> S=[]
    findall(_X,age(_X,_),L) ==> L=[ann,bob,cy,di]
    findall(_X,member(_X,[1]),L,[z]) ==> L=[1,z]
    bagof(_P,age(_P,A),L) ==> A=3 L=[ann,bob] | A=3.5 L=[di] | A=4 L=[cy]
    setof(_A-_P,age(_P,_A),L) ==> L=[3-ann,3-bob,3.5-di,4-cy]
    setof(_A,_P^age(_P,_A),L) ==> L=[3,3.5,4]
    bagof(_X,fail,L) ==> no
    bagof(_Y,p(X,_Y,Z),L) ==> X=1 Z=x L=[a] | X=1 Z=y L=[c] | X=2 Z=x L=[a] | X=2 Z=y L=[b]
    bagof(_Y,_Z^p(X,_Y,_Z),L) ==> X=1 L=[a,c] | X=2 L=[b,a]
    setof(_Y,p(_,_Y,_),L) ==> L=[a] | L=[c] | L=[a] | L=[b]
    setof(_X-_L,setof(_Y,_Z^p(_X,_Y,_Z),_L),R) ==> R=[1-[a,c],2-[a,b]]
    bagof(_N,q(K,_N),L) ==> K=_ L=[1,2] | K=a L=[3]
    bagof(_N,r(_A,_B,_N),L) ==> L=[1,3] | L=[2]
    setof(_X,(member(_X,[1,2,3]),\+ p(_X,_,_)),L) ==> L=[3]
    setof(_X,(member(_X,[2,1]),_X/1>0),L) ==> L=[1,2]
    _G=member(_X,[b,a]),setof(_X,_G,L) ==> L=[a,b]
    setof(_X,_,L) ==> raises instantiation_error
    aggregate_all(count,age(_,_),N) ==> N=4
    aggregate_all(count,fail,N) ==> N=0
    aggregate_all(sum(_A),age(_,_A),S) ==> S=13.5
    aggregate_all(sum(_A/2),member(_A,[2,4]),S) ==> S=3
    aggregate_all(sum(_),fail,S) ==> S=0
    aggregate_all(max(_A),age(_,_A),M) ==> M=4
    aggregate_all(min(_A),member(_A,[2,1.5]),M) ==> M=1.5
    aggregate_all(max(_A*2),member(_A,[2]),M) ==> M=4
    aggregate_all(max(_),fail,M) ==> no
    aggregate_all(max(_A-_P),age(_P,_A),M) ==> raises type_error
    aggregate_all(max(_A,_P),age(_P,_A),M) ==> M=max(4,cy)
    aggregate_all(min(_A,_P),age(_P,_A),min(A,P)) ==> A=3 P=ann
    aggregate_all(max(_A,_P),member(_A-_P,[1-a,1-b]),M) ==> M=max(1,a)
    aggregate_all(min(_A+1,_P),age(_P,_A),M) ==> raises type_error
    aggregate_all(min(_,_),fail,M) ==> no
    aggregate_all(bag(_A),age(_,_A),L) ==> L=[3,3,4,3.5]
    aggregate_all(set(_A),age(_,_A),L) ==> L=[3,3.5,4]
    aggregate_all(r(count,max(_A)),age(_,_A),R) ==> R=r(4,4)
    aggregate_all(count-sum(_A),age(_,_A),R) ==> R=4-13.5
    aggregate_all(foo,true,R) ==> raises domain_error
    aggregate_all(_,true,R) ==> raises instantiation_error
    aggregate_all(count,_A,age(_,_A),N) ==> N=3
    aggregate(count,_P^age(_P,A),N) ==> A=3 N=2 | A=3.5 N=1 | A=4 N=1
    aggregate(max(_A,_P),age(_P,_A),M) ==> M=max(4,cy)
    aggregate(bag(_P),age(_P,A),L) ==> A=3 L=[ann,bob] | A=3.5 L=[di] | A=4 L=[cy]
    aggregate(sum(_X),_Y^p(_X,_Y,Z),S) ==> Z=x S=3 | Z=y S=3
    aggregate(count,fail,N) ==> no
    limit(2,member(X,[a,b,c])) ==> X=a | X=b
    limit(0,true) ==> no
    limit(2,between(1,inf,X)) ==> X=1 | X=2
    limit(2,member(X,[a,b,c])),limit(2,member(Y,[1,2,3])) ==> X=a Y=1 | X=a Y=2 | X=b Y=1 | X=b Y=2
    limit(3,(member(X,[a,b,c]),limit(2,member(Y,[1,2,3])))) ==> X=a Y=1 | X=a Y=2 | X=b Y=1
    limit(2,(member(X,[a,b,c]),once(limit(2,member(Y,[1,2,3]))))) ==> X=a Y=1 | X=b Y=1
    offset(1,member(X,[a,b])) ==> X=b
    call_nth(member(X,[a,b,c]),2) ==> X=b
    order_by([desc(A),asc(P)],age(P,A)) ==> A=4 P=cy | A=3.5 P=di | A=3 P=ann | A=3 P=bob
    order_by([desc(A)],age(P,A)) ==> A=4 P=cy | A=3.5 P=di | A=3 P=ann | A=3 P=bob`));

describe('order and all solutions, by our own rules', () =>
  answers(String.raw`
    aggregate_all(count(_A),age(_,_A),N) ==> N=4`));
