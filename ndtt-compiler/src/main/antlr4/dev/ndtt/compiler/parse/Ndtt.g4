// A program is a list of clauses. They are parsed one at a time, so that a mistake in one does not
// hide those in the next. No word is reserved: declarations are read as terms.
grammar Ndtt;

clause      : (declaration | ruleOrFact) STOP ;

declaration : IF term name? ;

ruleOrFact  : NOT? head=term beta=name? (connector body)? full? ;

connector   : IF | HIGHWAY | UPDATE | GROUP | MEMBER ;

body        : bias=name (COMMA? conditions)? | conditions ;

conditions  : condition (COMMA condition)* ;

condition   : (NOT left=term | left=term (test=(EQUAL | UNEQUAL) right=term)?) name? ;

name        : COLON term ;

// The code of the paper's authors lists two names here: mparams(...) and betaparams(...).
full        : COLONS term (COMMA term)? ;

term        : symbol=(NAME | INTEGER | QUOTED) (OPEN term (COMMA term)* CLOSE | SLASH arity=INTEGER)?
            | symbol=(VARIABLE | STAR)
            ;

IF       : ':-' ;
HIGHWAY  : ':=' ;
UPDATE   : '<-' ;
GROUP    : '<<-' ;
MEMBER   : '<--' ;
COLONS   : '::' ;
COLON    : ':' ;
UNEQUAL  : '!=' ;
EQUAL    : '=' ;
NOT      : '!' ;
OPEN     : '(' ;
CLOSE    : ')' ;
COMMA    : ',' ;
STOP     : '.' ;
SLASH    : '/' ;
STAR     : '*' ;

NAME     : [a-z] [A-Za-z0-9_]* ;
VARIABLE : [A-Z_] [A-Za-z0-9_]* ;
INTEGER  : '-'? [0-9]+ ;
QUOTED   : '"' ('\\' . | ~["\\])* '"' | '\'' ('\\' . | ~['\\])* '\'' ;

COMMENT  : '%' ~'\n'* -> skip ;
SPACE    : [\p{White_Space}\uFEFF]+ -> skip ;

// No rule above takes these tokens. They exist so that a message can name the mistake.
FOREIGN_COMMENT  : (('#' | '//') ~'\n'* | '/*' .*? '*/') -> channel(HIDDEN) ;
FOREIGN_OPERATOR : '\\+' | '\\=' '='? | '==' | '<>' | '<=' | '>=' | '=<' | '->' | '=>' | '?-' ;
NEEDS_QUOTES     : '-'? [0-9]+ '.' [0-9]+ | LETTER+ ('-' LETTER+)* ;
UNKNOWN          : . ;

fragment LETTER  : [\p{Letter}\p{Mark}0-9_] ;
