import { describe } from 'vitest';
import { answers } from './table.js';

describe('text, output and state, as in SWI-Prolog 9.0.4', () =>
  answers(String.raw`
    atom_chars(abc,L) ==> L=[a,b,c]
    atom_chars(X,['1','2']) ==> X='12'
    atom_chars(12.5,L) ==> L=['1','2','.','5']
    atom_chars(_,_) ==> raises instantiation_error
    atom_chars(X,[a,_]) ==> raises instantiation_error
    atom_chars(X,[]) ==> X=''
    atom_chars(f(x),L) ==> raises type_error
    atom_chars(abc,[a|T]) ==> T=[b,c]
    atom_codes(ab,L) ==> L=[97,98]
    atom_codes(X,[104,105]) ==> X=hi
    string_chars(S,[a,b]) ==> S=ab
    string_codes("ab",L) ==> L=[97,98]
    string_to_atom("ab",X) ==> X=ab
    atom_string(42,S) ==> S='42'
    atom_string(X,"42") ==> X='42'
    text_to_string([a,b],S) ==> S=ab
    name(X,[49,50]) ==> X=12
    name(ab,L) ==> L=[97,98]
    char_code(a,X) ==> X=97
    char_code(X,233) ==> X=é
    char_code(_,_) ==> raises instantiation_error
    char_code(ab,X) ==> raises type_error
    string_code(1,"ab",X) ==> X=97
    string_code(3,"ab",X) ==> no
    atom_number('12',X) ==> X=12
    atom_number('-1.5',X) ==> X=-1.5
    atom_number('+3',X) ==> X=3
    atom_number('0x1A',X) ==> X=26
    atom_number('1e3',X) ==> X=1000.0
    atom_number('1.',X) ==> no
    atom_number(abc,X) ==> no
    atom_number('12a',X) ==> no
    atom_number(' 1',X) ==> no
    atom_number('',X) ==> no
    atom_number(X,12) ==> X='12'
    atom_number(_,_) ==> raises instantiation_error
    number_codes(X,[32,52,50]) ==> X=42
    number_codes(12,L) ==> L=[49,50]
    number_codes(X,[97]) ==> raises syntax_error
    number_chars(X,['1','.','5']) ==> X=1.5
    number_chars(12,[A,B]) ==> A='1' B='2'
    number_string(1.5,S) ==> S='1.5'
    atom_length(hello,N) ==> N=5
    atom_length(123,N) ==> N=3
    atom_length('',N) ==> N=0
    atom_length('日本😀',N) ==> N=3
    atom_length(_,N) ==> raises instantiation_error
    atom_length(f(x),N) ==> raises type_error
    atom_length(a,b) ==> raises type_error
    string_length("ab",N) ==> N=2
    upcase_atom('aB é',X) ==> X='AB É'
    downcase_atom('AB',X) ==> X=ab
    upcase_atom(1,X) ==> X='1'
    string_upper("a",X) ==> X='A'
    string_lower("A",X) ==> X=a
    atom_concat(a,1,X) ==> X=a1
    atom_concat(1,2,X) ==> X='12'
    atom_concat(1,2,12) ==> yes
    atom_concat(X,Y,ab) ==> X='' Y=ab | X=a Y=b | X=ab Y=''
    atom_concat('Room',X,'RoomA1') ==> X='A1'
    atom_concat(X,1,a1) ==> X=a
    atom_concat(X,'',a) ==> X=a
    atom_concat(b,X,a) ==> no
    atom_concat(_,a,_) ==> raises instantiation_error
    atom_concat(f(x),a,X) ==> raises type_error
    string_concat("a",1.5,X) ==> X='a1.5'
    string_concat(X,"b","ab") ==> X=a
    sub_atom(hello,1,3,A,S) ==> A=1 S=ell
    sub_atom(abab,B,L,A,ab) ==> B=0 L=2 A=2 | B=2 L=2 A=0
    sub_atom(ab,B,L,A,S) ==> B=0 L=0 A=2 S='' | B=0 L=1 A=1 S=a | B=0 L=2 A=0 S=ab | B=1 L=0 A=1 S='' | B=1 L=1 A=0 S=b | B=2 L=0 A=0 S=''
    sub_atom(abc,B,1,0,S) ==> B=2 S=c
    sub_atom(abc,1,L,0,S) ==> L=2 S=bc
    sub_atom(abc,B,L,1,S) ==> B=0 L=2 S=ab | B=1 L=1 S=b | B=2 L=0 S=''
    sub_atom(abc,4,L,A,S) ==> no
    sub_atom(123,0,1,_,S) ==> S='1'
    sub_atom(a12,B,_,_,12) ==> B=1
    sub_atom(_,0,1,_,S) ==> raises instantiation_error
    sub_atom(abc,a,_,_,S) ==> raises type_error
    sub_string("RoomA",0,_,_,"Room") ==> yes
    atomic_list_concat([a,1,2.5],X) ==> X='a12.5'
    atomic_list_concat([a,b],', ',X) ==> X='a, b'
    atomic_list_concat(L,',','a,b,,1') ==> L=[a,b,'','1']
    atomic_list_concat([a,X],'-','a-b') ==> X=b
    atomic_list_concat(L,',','') ==> L=['']
    atomic_list_concat([a,_],X) ==> raises instantiation_error
    atomic_list_concat([f(x)],X) ==> raises type_error
    atomic_list_concat([],X) ==> X=''
    atomic_list_concat([[a]],X) ==> raises type_error
    atomic_list_concat(a,X) ==> raises type_error
    split_string("a,b,,c",",","",L) ==> L=[a,b,'',c]
    split_string("a, b , c",","," ",L) ==> L=[a,b,c]
    split_string("  a b ",""," ",L) ==> L=['a b']
    split_string(" a   b "," "," ",L) ==> L=[a,b]
    split_string("/a//b/","/","",L) ==> L=['',a,'',b,'']
    split_string("//a//b//","/","/",L) ==> L=[a,b]
    split_string("",",","",L) ==> L=['']
    split_string("a, ,b",","," ",L) ==> L=[a,'',b]
    split_string("a;b c","; ","",L) ==> L=[a,b,c]
    term_to_atom(f('A',1+2,[a]),X) ==> X='f(\'A\',1+2,[a])'
    term_to_atom(T,'f(X,Y,X)'),T=f(1,2,Z) ==> T=f(1,2,1) Z=1
    term_to_atom(T,'a b') ==> raises syntax_error
    term_to_atom(f(X),'f(1)') ==> X=1
    term_string(T,"1+2") ==> T=1+2
    term_string(a:b,S) ==> S='a:b'
    term_to_atom(0.30000000000000004,X) ==> X='0.30000000000000004'
    char_type(a,alpha) ==> yes
    char_type('1',alpha) ==> no
    char_type('_',alpha) ==> no
    char_type('_',alnum) ==> no
    char_type('1',digit(W)) ==> W=1
    char_type(X,digit(5)) ==> X='5'
    char_type(a,digit) ==> no
    char_type('A',upper(L)) ==> L=a
    char_type(a,lower(U)) ==> U='A'
    once(char_type(X,upper(a))) ==> X='A'
    char_type(' ',space) ==> yes
    char_type(!,punct) ==> yes
    code_type(49,digit(W)) ==> W=1
    code_type(65,upper(L)) ==> L=97
    write(f('A b',[1,2],"s")) ==> yes prints 'f(A b,[1,2],s)'
    writeln(a),nl ==> yes prints 'a\n\n'
    print('A') ==> yes prints '\'A\''
    writeq(['A'|b]) ==> yes prints '[\'A\'|b]'
    write(1+2*3-(4-5)) ==> yes prints '1+2*3-(4-5)'
    writeq(- 1),writeq(1- -1),writeq(-a) ==> yes prints '- 11- -1-a'
    writeq((a:-b,c;d->e)) ==> yes prints 'a:-b,c;d->e'
    writeq({a,b}) ==> yes prints '{a,b}'
    write(1.0e20) ==> yes prints '1.0e+20'
    write(a mod b) ==> yes prints 'a mod b'
    tab(2),put_char(x),tab(1+1) ==> yes prints '  x  '
    write(nowhere,a) ==> raises existence_error
    write(_,a) ==> raises instantiation_error
    tab(a) ==> raises type_error
    format("a~nb") ==> yes prints 'a\nb'
    format("~w and ~q~n",['A','B']) ==> yes prints 'A and \'B\'\n'
    format("~w",hello) ==> yes prints hello
    format("~w",[[1,2]]) ==> yes prints '[1,2]'
    format("~w",[]) ==> raises format
    format("~w",[a,b]) ==> raises format
    format("~a~a",[a,1]) ==> yes prints a1
    format("~2d ~D ~2D ~2d",[314,1234567,-123456,-5]) ==> yes prints '3.14 1,234,567 -1,234.56 -0.05'
    format("~2f ~0f ~0f ~1f ~f ~2f",[2.675,0.5,1.5,0.25,1,-0.001]) ==> yes prints '2.67 0 2 0.2 1.000000 -0.00'
    format("~2f",[a]) ==> raises type_error
    format("~e ~2e",[2.5,12345.0]) ==> yes prints '2.500000e+00 1.23e+04'
    format("~s",[[104,105]]) ==> yes prints hi
    format("~c~2c~*c",[97,98,3,0'-]) ==> yes prints 'abb---'
    format("~8r ~16r",[8,255]) ==> yes prints '10 ff'
    format("~~ ~i~w~2n",[a,b]) ==> yes prints '~ b\n\n'
    format("~p",['A']) ==> yes prints '\'A\''
    format("a~Nb~n~Nc") ==> yes prints 'a\nb\nc'
    format("~w~t~8|~w",[a,b]) ==> yes prints 'a       b'
    format("~t~w~6|~t~w~4+",[a,b]) ==> yes prints '     a   b'
    format("~t~w~t~6|x",[a]) ==> yes prints '  a   x'
    format("~w~2|~w~3+x",[long,b]) ==> yes prints 'longb  x'
    format(atom(A),"~w-~w",[a,1]) ==> A='a-1'
    format(string(S),"x",[]) ==> S=x
    format(codes(C),"a",[]) ==> C=[97]
    format(_,[]) ==> raises instantiation_error
    nb_setval(k,f(1.5)),nb_getval(k,V) ==> V=f(1.5)
    nb_getval(none,V) ==> raises existence_error
    nb_setval(c,0),forall(member(_,[a,b]),(nb_getval(c,_N),_M is _N+1,nb_setval(c,_M))),nb_getval(c,V) ==> V=2
    nb_setval(_,1) ==> raises instantiation_error
    flag(f,_O,_O+1),flag(f,N,0) ==> N=1
    random_between(2,2,X) ==> X=2
    random_between(2,1,X) ==> no
    random_between(a,1,X) ==> raises type_error
    random_between(_,1,X) ==> raises instantiation_error
    random(1,2,X) ==> X=1
    random(1,1,X) ==> raises domain_error
    random(a,1,X) ==> raises type_error
    random_member(X,[a]) ==> X=a
    random_member(X,[]) ==> no
    random_member(X,a) ==> raises type_error
    random_select(X,[a],R) ==> X=a R=[]
    random_permutation([a,a],L) ==> L=[a,a]
    random_permutation(L,[a]) ==> L=[a]
    random_permutation(_,_) ==> raises instantiation_error
    random(_X),_X<1 ==> yes
    maybe(1) ==> yes
    _X is random_float,float(_X) ==> yes`));

describe('text, output and state, by our own rules', () =>
  answers(String.raw`
    number_string(X," 42 ") ==> X=42
    writeln(user_error,a),format(user_output,"~w",[b]) ==> yes prints 'a\nb'
    format("~\x60\-t~4|") ==> yes prints ----
    tab(1000000000) ==> raises resource_error
    format("~g",[2.5]) ==> raises format`));
