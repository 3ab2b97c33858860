import { describe } from 'vitest';
import { answers } from './table.js';

describe('arithmetic, as in SWI-Prolog 9.0.4', () =>
  answers(String.raw`
    X is 4/2 ==> X=2
    X is 7/2 ==> X=3.5
    X is -7/2 ==> X=-3.5
    X is 4.0/2 ==> X=2.0
    X is 1/0 ==> raises evaluation_error
    X is 1/0.0 ==> raises evaluation_error
    X is 0/5 ==> X=0
    X is 2**3 ==> X=8
    X is 2** -1 ==> X=0.5
    X is 2**0.5 ==> X=1.4142135623730951
    X is 2.0**2 ==> X=4.0
    X is 2**3.0 ==> X=8.0
    X is 2^100 ==> X=1267650600228229401496703205376
    X is 2^ -1 ==> X=0.5
    X is (-1)^ -3 ==> X=-1
    X is (-2)^3 ==> X=-8
    X is 0^0 ==> X=1
    X is 0.0**0 ==> X=1
    X is 2**0.0 ==> X=1
    X is 0^ -1 ==> raises evaluation_error
    X is (-8)**0.5 ==> raises evaluation_error
    X is 2^100/2^98 ==> X=4
    X is 2^100/3 ==> X=4.2255020007607644e+29
    X is integer(2.5) ==> X=3
    X is integer(-2.5) ==> X=-3
    X is round(2.5) ==> X=3
    X is round(0.49999999999999994) ==> X=0
    X is round(3) ==> X=3
    X is truncate(-3.7) ==> X=-3
    X is floor(-0.5) ==> X=-1
    X is ceiling(0.2) ==> X=1
    X is ceiling(-0.2) ==> X=0
    X is floor(1.0e20) ==> X=100000000000000000000
    X is floor(7/2) ==> X=3
    X is float(3) ==> X=3.0
    X is float_integer_part(-2.5) ==> X=-2.0
    X is float_fractional_part(2.5) ==> X=0.5
    X is float_integer_part(2) ==> X=2
    X is sign(-3) ==> X=-1
    X is sign(2.5) ==> X=1.0
    X is abs(-2.5) ==> X=2.5
    X is min(1,1.0) ==> X=1.0
    X is max(1,1.0) ==> X=1.0
    X is min(2,1.5) ==> X=1.5
    X is max(2,1.5) ==> X=2
    X is max(1,2.5) ==> X=2.5
    X is min(1,2.5) ==> X=1
    X is -7//2 ==> X=-3
    X is -7 mod 2 ==> X=1
    X is 7 mod -2 ==> X=-1
    X is -7 rem 2 ==> X=-1
    X is -7 div 2 ==> X=-4
    X is 7 mod 0 ==> raises evaluation_error
    X is 7.0//2 ==> raises type_error
    X is gcd(12,-18) ==> X=6
    X is gcd(0,0) ==> X=0
    X is msb(1000) ==> X=9
    X is 1<<70 ==> X=1180591620717411303424
    X is -9>>1 ==> X=-5
    X is 1<< -1 ==> X=0
    X is 5/\3 ==> X=1
    X is 5\/3 ==> X=7
    X is 5 xor 3 ==> X=6
    X is \5 ==> X=-6
    X is sqrt(16) ==> X=4.0
    X is sqrt(-1) ==> raises evaluation_error
    X is sin(1) ==> X=0.8414709848078965
    X is cos(0) ==> X=1.0
    X is tan(1) ==> X=1.5574077246549023
    X is asin(1) ==> X=1.5707963267948966
    X is acos(2) ==> raises evaluation_error
    X is atan(1) ==> X=0.7853981633974483
    X is atan(1,2) ==> X=0.4636476090008061
    X is atan2(1,-1) ==> X=2.356194490192345
    X is atan2(0,0) ==> X=0.0
    X is exp(1) ==> X=2.718281828459045
    X is exp(1000) ==> raises evaluation_error
    X is log(10) ==> X=2.302585092994046
    X is log(-1) ==> raises evaluation_error
    X is log10(1000) ==> X=3.0
    X is sinh(1) ==> X=1.1752011936438014
    X is pi ==> X=3.141592653589793
    X is e ==> X=2.718281828459045
    X is epsilon ==> X=2.220446049250313e-16
    X is 0.1+0.2 ==> X=0.30000000000000004
    X is 0.1*3 ==> X=0.30000000000000004
    X is 1.0e15 ==> X=1.0e+15
    X is 1.0e14*1.0 ==> X=100000000000000.0
    X is 1.0e-5 ==> X=1.0e-5
    X is 1/3 ==> X=0.3333333333333333
    X is 1.0e308*10 ==> raises evaluation_error
    X is 9223372036854775807+1 ==> X=9223372036854775808
    X is min(inf,3) ==> X=3
    X is max(-inf,3) ==> X=3
    X is [97] ==> X=97
    X is [a] ==> X=97
    X is [1,2] ==> raises type_error
    X is foo ==> raises type_error
    X is foo(1) ==> raises type_error
    X is rand ==> raises type_error
    X is a+1 ==> raises type_error
    X is _+1 ==> raises instantiation_error
    X is + 3 ==> X=3
    X is - (2) ==> X=-2
    X is 3-(-2) ==> X=5
    X is 0'a ==> X=97
    X is random(1) ==> X=0
    X is random(0) ==> raises domain_error
    X is random(2.5) ==> raises type_error
    X is random(-1) ==> raises domain_error
    X is plus(1,2) ==> raises type_error
    X is 2**100>>98 ==> X=4
    X is 10**20/10**18 ==> X=100
    X is 123456789*987654321*1000 ==> X=121932631112635269000
    1 =:= 1.0 ==> yes
    1 == 1.0 ==> no
    1 = 1.0 ==> no
    1000000 < inf ==> yes
    _X is inf, _X > 1.0e300 ==> yes
    _E = 1+2, _E*2 =:= 6 ==> yes
    3 is 6/2 ==> yes
    3.0 is 6/2 ==> no
    2**100 > 1.0 ==> yes
    a < 1 ==> raises type_error
    _X = 7, Y is _X/2 + _X mod 2 ==> Y=4.5
    succ(X,4) ==> X=3
    succ(3,X) ==> X=4
    succ(X,0) ==> no
    succ(_,_) ==> raises instantiation_error
    succ(-1,X) ==> raises domain_error
    plus(1,X,3) ==> X=2
    plus(1.5,1,X) ==> raises type_error
    between(1,3,X) ==> X=1 | X=2 | X=3
    between(3,1,X) ==> no
    between(1,inf,5) ==> yes
    once((between(1,infinite,X),X>2)) ==> X=3
    between(1,a,X) ==> raises type_error
    between(_,3,X) ==> raises instantiation_error
    between(1,3,2.0) ==> raises type_error
    sum_list([1,2.5],X) ==> X=3.5
    sumlist([],X) ==> X=0
    sum_list([4/2,1],X) ==> X=3
    sum_list([a],X) ==> raises type_error
    sum_list([rand],X) ==> raises type_error
    max_list([1,2.5,2],X) ==> X=2.5
    min_list([3,1.5,2],X) ==> X=1.5
    max_list([],X) ==> no
    max_list([1,4/2],X) ==> X=2
    numlist(1,4,L) ==> L=[1,2,3,4]
    numlist(3,1,L) ==> no
    numlist(2,1,L) ==> no
    numlist(a,1,L) ==> raises type_error
    _X is 100000*100000, _X == 10000000000 ==> yes
    X is min(1.5,9999999999) ==> X=1.5
    9999999999 > 1.5 ==> yes
    _X=9999999999,_Y=2.5,_X>_Y,Z is min(_X,_Y) ==> Z=2.5
    X is (1103515245*2000000000+12345) mod 2147483648 ==> X=216544313
    _A=50000,X is _A*_A*_A*_A*_A ==> X=312500000000000000000000
    sum_list([2000000000,2000000000,5000000000],X) ==> X=9000000000
    X is round(3000000000.5) ==> X=3000000001
    _X is 2147483647+1,_X==2147483648 ==> yes
    _X is 5000000000-4999999999,nth1(_X,[a],Y),_X==1 ==> Y=a
    plus(2000000000,2000000000,_X),_X==4000000000 ==> yes
    succ(X,5000000000) ==> X=4999999999
    once(between(1,9999999999,X)) ==> X=1
    X is floor(-3000000000.5) ==> X=-3000000001
    max_list([1.5,9999999999],X) ==> X=9999999999
    aggregate_all(min(_X,_Y),member(_X-_Y,[1.5-a,9999999999-b]),M) ==> M=min(1.5,a)
    X is gcd(1.5,2) ==> raises type_error
    X is foo(1,2) ==> raises type_error
    X is foo(1.5,2) ==> raises type_error
    X is 0.0/0 ==> raises evaluation_error
    X is 0.0** -1 ==> raises evaluation_error
    X is abs(-5000000000) ==> X=5000000000
    X is msb(5000000000) ==> X=32`));

describe('arithmetic, by our own rules', () =>
  answers(String.raw`
    X is trunc(3.7) ==> X=3
    X is cot(1) ==> X=0.6420926159343306
    X is log(2,8) ==> X=3.0
    X is log2(536870912) ==> X=29.0
    X is cputime, Y is realtime ==> X=1.5 Y=1
    X is 7**1000000000 ==> raises resource_error
    X is truncate(inf) ==> raises evaluation_error
    X is 5 rdiv 2 ==> raises type_error
    X is random_integer ==> raises type_error`));
